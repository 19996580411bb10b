// Prints a program as a WebAssembly module that computes a tile of samples, four at a time. Where a branch or a loop
// differs between those four, it runs while any needs it, and its assignments are masked.
import { flatten, readsOf, type Statement, type Value, type Variable } from '../program.ts';
import { prune } from '../prune.ts';
import * as wasm from './encoding.ts';
import type { Code, ModuleParts } from './encoding.ts';
import { BAND_BYTES, HEADER, WORK, type Layout } from './layout.ts';
import { compute, gather, instruction, maskFor, type Push } from './operations.ts';
import { stepsOf, storedIn, type Pass, type Step } from './passes.ts';
import {
  AT,
  AT_COLUMN,
  AT_ROW,
  FIRST,
  IN_BAND,
  INTEGERS,
  PARAMETERS,
  Registers,
  ROW_START,
  ROWS,
  STRIDE,
  WIDTH,
} from './registers.ts';
import { chooseTuned, COLUMN, ROW, SAMPLE, Shapes, UNIFORM } from './shapes.ts';

/** Small enough that a pass's arrays stay in the first-level cache. */
const [GRID_TILE, LINE_TILE] = [
  { columns: 128, rows: 32 },
  { columns: 512, rows: 1 },
];

type Of<Kind> = Extract<Statement | Step, { kind: Kind }>;

class Printer {
  readonly code: Code = [];
  readonly imports: ModuleParts['imports'] = [];
  readonly #layout: Layout;
  readonly #shapes: Shapes;
  readonly #registers: Registers;
  readonly #push: Push = (value, half) => this.#registers.push(value, half);
  /** The local that says which lanes the innermost masked branch or loop is running for. */
  #mask: number | undefined;
  /** The mask under which each variable was declared. Assignments under the same one need none. */
  readonly #declared = new Map<Variable, number | undefined>();

  constructor(layout: Layout, shapes: Shapes, registers: Registers) {
    this.#layout = layout;
    this.#shapes = shapes;
    this.#registers = registers;
  }

  #emit(...pieces: Code[]): void {
    for (const piece of pieces) this.code.push(...piece);
  }

  block(steps: readonly (Step | Statement)[]): void {
    for (const step of steps) {
      if (step.kind === 'pass') this.#registers.inPass(() => this.#pass(step));
      else if (step.kind === 'define') this.#define(step.value);
      else if (step.kind === 'declare' || step.kind === 'assign') this.#assign(step);
      else if (step.kind === 'if') this.#branch(step);
      else if (step.kind === 'loop') this.#loop(step);
      else if (step.kind === 'tuned') this.#tuned(step);
      else
        this.#emit(
          wasm.get(IN_BAND),
          this.#push(step.value),
          wasm.store(Number(this.#layout.outputs.get(step.name))),
        );
    }
  }

  #pass({ shape, statements }: Pass): void {
    const start = (counter: number, value = wasm.integer(0)): void => this.#emit(value, wasm.set(counter));
    const advance = (counter: number, by = wasm.integer(16)): void =>
      this.#emit(wasm.get(counter), by, wasm.ADD, wasm.set(counter));
    const repeat = (counter: number, limit: Code, print: () => void): void => {
      start(counter);
      this.#emit(wasm.LOOP);
      print();
      advance(counter);
      this.#emit(wasm.get(counter), limit, wasm.BELOW, wasm.branchIf(0), wasm.END);
    };
    const eachColumn = (print: () => void): void => repeat(AT_COLUMN, wasm.get(WIDTH), print);
    const eachRow = (print: () => void): void =>
      repeat(AT_ROW, [...wasm.get(ROWS), ...wasm.integer(16), ...wasm.MULTIPLY], print);
    if (shape !== SAMPLE) return (shape === COLUMN ? eachColumn : eachRow)(() => this.block(statements));
    start(AT);
    start(ROW_START, wasm.get(FIRST));
    eachRow(() => {
      eachColumn(() => {
        start(IN_BAND, [...wasm.get(ROW_START), ...wasm.get(AT_COLUMN), ...wasm.ADD]);
        this.block(statements);
        advance(AT);
      });
      advance(ROW_START, wasm.get(STRIDE));
    });
  }

  /** What WebAssembly, or an array that passes share, can take only for all lanes at once. */
  #uniform(value: Value, what: string): Code {
    if (this.#shapes.of(value) !== UNIFORM) throw new Error(`${what} must be the same for all samples.`);
    return this.#push(value);
  }

  #define(value: Value): void {
    const { operation, operands, variable, table } = value;
    if (/^(<<|>>)/.test(operation)) this.#uniform(operands[1], 'The length of a shift');
    const item = operation === 'element' ? this.#uniform(operands[0], "An array's index") : undefined;
    const halfOf = table
      ? this.#lookup(value)
      : (half: number): Code =>
          variable ? this.#registers.push(variable, half, item) : compute(value, half, this.#push);
    this.#registers.declare(value);
    for (const half of this.#registers.halvesOf(value))
      this.#emit(this.#registers.keep(value, half, halfOf(half)));
  }

  #lookup({ type, table, operands: [index, { constant: offset = 0 }] }: Value): (half: number) => Code {
    const entry =
      HEADER + 8 * (this.#layout.uniforms.length + this.#layout.tables.findIndex((other) => other === table));
    const shift = type === 'f64' ? 3 : 2;
    const addresses = this.#registers.take();
    this.#emit(this.#push(index), wasm.wordAt(entry + 4), wasm.I32_SPLAT, wasm.MIN_UNSIGNED);
    this.#emit(wasm.integer(shift), instruction('<<', 'i32'), wasm.wordAt(entry), wasm.I32_SPLAT);
    this.#emit(instruction('+', 'i32'), wasm.set(addresses));
    const address = (lane: number): Code => [...wasm.get(addresses), ...wasm.i32Lane(lane)];
    if (this.#shapes.of(index) & COLUMN) return (half) => gather(type, half, address, offset << shift);
    return () => [...address(0), ...(type === 'f64' ? wasm.load64Splat : wasm.load32Splat)(offset << shift)];
  }

  #assign(statement: Of<'declare' | 'assign'>): void {
    const { variable, value } = statement;
    if (statement.kind === 'declare') {
      this.#registers.declare(variable);
      this.#declared.set(variable, this.#mask);
    }
    if (!value) return;
    const item =
      'index' in statement && statement.index
        ? this.#uniform(statement.index, "An array's index")
        : undefined;
    for (const half of this.#registers.halvesOf(variable)) {
      const code = this.#push(value, half);
      if (this.#mask !== undefined && this.#declared.get(variable) !== this.#mask)
        code.push(
          ...this.#registers.push(variable, half, item),
          ...maskFor(wasm.get(this.#mask), variable.type, half),
          ...wasm.BIT_SELECT,
        );
      this.#emit(this.#registers.keep(variable, half, code, item));
    }
  }

  #masked(mask: number, print: () => void): void {
    const outer = this.#mask;
    this.#mask = mask;
    print();
    this.#mask = outer;
  }

  #branch({ condition, body, otherwise }: Of<'if'>): void {
    if (this.#shapes.of(condition) === UNIFORM) {
      this.#emit(this.#push(condition), wasm.ANY_TRUE, wasm.IF);
      this.block(body);
      this.#emit(wasm.ELSE);
      this.block(otherwise);
      return this.#emit(wasm.END);
    }
    for (const arm of [body, otherwise].filter(({ length }) => length > 0)) {
      const mask = this.#registers.take();
      const within = this.#mask === undefined ? [] : [...wasm.get(this.#mask), ...wasm.AND];
      this.#emit(
        this.#push(condition),
        arm === body ? [] : wasm.NOT,
        within,
        wasm.tee(mask),
        wasm.ANY_TRUE,
        wasm.IF,
      );
      this.#masked(mask, () => this.block(arm));
      this.#emit(wasm.END);
    }
  }

  #loop({ test, condition, body }: Of<'loop'>): void {
    const mask = this.#shapes.of(condition) === UNIFORM ? undefined : this.#registers.take();
    if (mask !== undefined)
      this.#emit(this.#mask === undefined ? wasm.splat('i32', -1) : wasm.get(this.#mask), wasm.set(mask));
    this.#emit(wasm.BLOCK, wasm.LOOP);
    this.block(test);
    const within = mask === undefined ? [] : [...wasm.get(mask), ...wasm.AND, ...wasm.tee(mask)];
    this.#emit(this.#push(condition), within, wasm.ANY_TRUE, wasm.IS_ZERO, wasm.branchIf(1));
    if (mask === undefined) this.block(body);
    else this.#masked(mask, () => this.block(body));
    this.#emit(wasm.branch(0), wasm.END, wasm.END);
  }

  #tuned({ kernel, variable, x, y, wholes, settings }: Of<'tuned'>): void {
    const parameters = [...Array<number>(6 + wholes.length).fill(wasm.I32), ...settings.map(() => wasm.F32)];
    if (!this.imports.some(({ name }) => name === kernel)) this.imports.push({ name: kernel, parameters });
    for (const key of [variable, x, y]) this.#emit(wasm.integer(Number(this.#registers.arrayOf(key))));
    this.#emit(wasm.get(WIDTH), wasm.get(ROWS), wasm.integer(WORK));
    for (const whole of wholes) this.#emit(this.#push(whole), wasm.i32Lane(0));
    for (const setting of settings) this.#emit(this.#push(setting), wasm.F32_FIRST_LANE);
    this.#emit(wasm.call(this.imports.findIndex(({ name }) => name === kernel)));
  }
}

function layoutOf(statements: Statement[], shapes: Shapes): Layout {
  const inputs = [...new Set(statements.flatMap(readsOf))].filter(({ operation }) => operation === 'input');
  const tables = new Set(
    statements.flatMap((statement) => (statement.kind === 'define' && statement.value.table) || []),
  );
  const uniforms = inputs.filter((input) => shapes.of(input) === UNIFORM);
  const varying = inputs.filter((input) => shapes.of(input) !== UNIFORM);
  const names = statements.flatMap((statement) => (statement.kind === 'output' ? [statement.name] : []));
  const first = HEADER + 64 * Math.ceil((uniforms.length + tables.size) / 8);
  return {
    uniforms,
    tables: [...tables],
    inputs: new Map(varying.map((input, index) => [input, first + index * BAND_BYTES])),
    outputs: new Map(names.map((name, index) => [name, first + (varying.length + index) * BAND_BYTES])),
    tile: varying.some((input) => shapes.of(input) === COLUMN || shapes.of(input) === ROW)
      ? GRID_TILE
      : LINE_TILE,
    end: first + (varying.length + names.length) * BAND_BYTES,
  };
}

/** `inputs` has the shapes of those that vary, which are f32. The others are f64. */
export function printSimd(
  traced: readonly Statement[],
  inputs: ReadonlyMap<Value, number>,
): { bytes: Uint8Array<ArrayBuffer>; layout: Layout } {
  const given = new Map<Value | Variable, number>(inputs);
  const program = prune(chooseTuned(traced, new Shapes(traced, given), given));
  const shapes = new Shapes(program, given);
  const steps = stepsOf(program, shapes);
  const layout = layoutOf(flatten(program), shapes);
  const registers = new Registers(layout, shapes, storedIn(steps, shapes));
  const printer = new Printer(layout, shapes, registers);
  printer.block(steps);
  const { imports, code } = printer;
  return {
    bytes: wasm.encodeModule({
      imports,
      parameters: PARAMETERS,
      integers: INTEGERS,
      vectors: registers.count,
      code,
    }),
    layout,
  };
}
