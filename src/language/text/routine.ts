// A program in named functions, which is what the text printer takes.
import { Value, type Statement, type Type } from '../program.ts';

/** A pure function. Its body has an `output` for each result, after all other statements. */
export interface Routine {
  /** Any text. The printer makes an identifier of it. */
  name: string;
  /** Any text. A routine with one is never merged with another of the same code. */
  comment?: string;
  /** Users call it, so it keeps all its parameters and results. */
  isPublic?: boolean;
  parameters: Value[];
  results: Output[];
  body: Statement[];
}

export type Output = Extract<Statement, { kind: 'output' }>;

/** Stands for all of a call's results, which `Result` picks from. */
export class Call extends Value {
  declare operands: readonly Value[];
  readonly routine: Routine;

  constructor(routine: Routine, operands: readonly Value[]) {
    super('input', 'bool', operands);
    this.routine = routine;
  }
}

export class Result extends Value {
  readonly output: Output;

  constructor(call: Call, output: Output) {
    super('input', output.value.type, [call]);
    this.output = output;
  }
}

export interface SettingFacts {
  /** Any text, as is `comment`. */
  name: string;
  comment: string;
  initial: number;
  /** A colour is an i32, 0xRRGGBB. */
  kind: 'seed' | 'number' | 'colour';
  limits?: readonly [min: number, max: number];
}

/** A number that the user's program can change between calls. */
export class Setting extends Value {
  readonly facts: SettingFacts;

  constructor(type: Type, facts: SettingFacts) {
    super('input', type);
    this.facts = facts;
  }
}
