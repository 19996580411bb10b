// What tracing a description gives, and every printer takes: typed operations on numbers, with no records or closures.

export type Type = 'bool' | 'i32' | 'f32' | 'f64';

/**
 * An operator means what it does in JavaScript, at the value's type; on i32 it wraps. Operands have that type too, but
 * for those of comparisons, conversions, a condition and an index.
 * - `min` and `max` are `Math`'s. `least(a, b)` is `b < a ? b : a`, and `greatest(a, b)` is `a < b ? b : a`.
 * - `nearest` rounds a half to even.
 * - `select` takes a condition and two values, both of which have been computed.
 * - `convert` to i32 truncates. From f64 it wraps, up to 2^51; from f32 the value must fit, and NaN gives 0.
 * - `bits` reads an f32 as an i32, or the reverse. `lowBits` is the low word of an f64.
 * - `element` reads the array `variable` at an i32. `lookup` reads `table` at an i32 plus a constant; if either that i32 or
 *   the sum lies outside the table, it gives any number.
 * - `read` is what `variable` holds at that moment.
 */
export type Operation =
  | ('+' | '-' | '*' | '/' | 'negate' | 'abs' | 'sqrt' | 'floor' | 'ceil' | 'trunc' | 'nearest')
  | ('min' | 'max' | 'least' | 'greatest')
  | ('&' | '|' | '^' | '<<' | '>>' | '>>>')
  | ('<' | '<=' | '>' | '>=' | '==' | '!=' | '&&' | '||' | '!' | 'select')
  | ('convert' | 'bits' | 'lowBits')
  | ('constant' | 'input' | 'read' | 'lookup' | 'element');

/** A number or a truth that is not known until the program runs. All but constants and inputs have a `define`. */
export class Value {
  readonly operation: Operation;
  readonly type: Type;
  readonly operands: readonly Value[];
  /** What the description calls it. */
  name?: string;
  constant?: number;
  variable?: Variable;
  table?: Table;

  constructor(operation: Operation, type: Type, operands: readonly Value[] = []) {
    this.operation = operation;
    this.type = type;
    this.operands = operands;
  }

  [Symbol.toPrimitive](): never {
    throw new Error(`"${this.name ?? this.operation}" is not known yet, so only a description can use it.`);
  }
}

export interface Variable {
  name: string;
  type: Type;
  /** Of an array, whose items hold anything until they are assigned. */
  length?: number;
}

export type Items =
  Float32Array | Float64Array | Int32Array | Uint32Array | Int16Array | Uint16Array | Int8Array | Uint8Array;

/** Of a lookup. */
export const LARGEST_OFFSET = 31;

/** An array that the program only reads. */
export class Table {
  readonly type: Exclude<Type, 'bool'>;
  readonly items: Items;
  /** A value where each run brings its own items. */
  readonly length: number | Value;
  name?: string;

  constructor(items: Items, length: number | Value = items.length) {
    this.type = items instanceof Float32Array ? 'f32' : items instanceof Float64Array ? 'f64' : 'i32';
    this.items = items;
    this.length = length;
  }
}

/** A hand-tuned SIMD kernel that adds to a sum at each position. */
export interface Tuned<Number = Value> {
  /** An export of kernels/assembly/index.ts. */
  kernel: string;
  /** Whether it needs x to be the same down each column, and y along each row. */
  grid: boolean;
  x: Number;
  y: Number;
  /** Its further arguments, which must be the same for all samples: first those that are i32, then those that are f32. */
  wholes: Number[];
  settings: Number[];
}

export type Statement =
  | { kind: 'define'; value: Value }
  | { kind: 'declare'; variable: Variable; value?: Value }
  | { kind: 'assign'; variable: Variable; value: Value; index?: Value }
  | { kind: 'if'; condition: Value; body: Statement[]; otherwise: Statement[] }
  /** Runs `test`, stops unless `condition`, runs `body`, and starts again. */
  | { kind: 'loop'; test: Statement[]; condition: Value; body: Statement[] }
  /** `body` assigns to `variable` what the kernel would. */
  | ({ kind: 'tuned'; variable: Variable; body: Statement[] } & Tuned)
  | { kind: 'output'; name: string; value: Value };

export function blocksOf(statement: Statement): Statement[][] {
  if (statement.kind === 'if') return [statement.body, statement.otherwise];
  if (statement.kind === 'loop') return [statement.test, statement.body];
  return statement.kind === 'tuned' ? [statement.body] : [];
}

/** The values that the statement itself reads, without those of its blocks. */
export function readsOf(statement: Statement): readonly Value[] {
  if (statement.kind === 'define') return statement.value.operands;
  if (statement.kind === 'if' || statement.kind === 'loop') return [statement.condition];
  if (statement.kind === 'tuned')
    return [statement.x, statement.y, ...statement.wholes, ...statement.settings];
  const index = statement.kind === 'assign' ? statement.index : undefined;
  return [statement.value, index].filter((value) => value !== undefined);
}

/** The variable that the statement itself reads or writes. */
export function variableOf(statement: Statement): Variable | undefined {
  if (statement.kind === 'define') return statement.value.variable;
  return 'variable' in statement ? statement.variable : undefined;
}

/** Each statement, and then those within it. */
export function flatten(block: readonly Statement[], all: Statement[] = []): Statement[] {
  for (const statement of block) {
    all.push(statement);
    for (const inner of blocksOf(statement)) flatten(inner, all);
  }
  return all;
}
