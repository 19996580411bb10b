// Keeps track of where each value of a kernel is: in a local, or in an array that passes share.
import type { Type, Value, Variable } from '../program.ts';
import * as wasm from './encoding.ts';
import type { Code } from './encoding.ts';
import { HEADER, type Layout } from './layout.ts';
import { COLUMN, ROW, SAMPLE, UNIFORM, type Shapes } from './shapes.ts';

/** The kernel's i32: the parameters of RunTile, then its own. `AT` is in the shared arrays, and `IN_BAND` in inputs and outputs. */
export const [FIRST, STRIDE, FIRST_COLUMN, WIDTH, ROWS] = [0, 1, 2, 3, 4];
export const [AT_COLUMN, AT_ROW, AT, ROW_START, IN_BAND] = [5, 6, 7, 8, 9];
export const [PARAMETERS, INTEGERS] = [5, 5];

type Key = Value | Variable;

function constantOf({ type, constant = 0 }: Value): Code {
  return type === 'bool' ? wasm.splat('i32', -constant) : wasm.splat(type, constant);
}

export class Registers {
  /** How many vector locals there are. */
  count = 0;
  readonly #layout: Layout;
  readonly #shapes: Shapes;
  readonly #locals = new Map<Key, number[]>();
  #ofPass: Map<Key, number[]> | undefined;
  readonly #arrays = new Map<Key, number>();
  /** The locals of the pass that is being printed, which the next pass can have again. */
  #lent: number[] | undefined;
  #spare: number[] = [];

  /** Lays out the arrays from `layout.end` on, and moves that. */
  constructor(layout: Layout, shapes: Shapes, stored: ReadonlySet<Key>) {
    this.#layout = layout;
    this.#shapes = shapes;
    for (const key of stored) {
      this.#arrays.set(key, layout.end);
      layout.end +=
        this.#bytesOf(key) * this.halvesOf(key).length * ('length' in key ? Number(key.length) : 1);
    }
  }

  /** A row's value fills a whole vector. */
  #bytesOf(key: Key): number {
    const { columns, rows } = this.#layout.tile;
    const shape = this.#shapes.of(key);
    return 64 + (shape === COLUMN ? 4 * columns : shape === ROW ? 16 * rows : 4 * columns * rows);
  }

  /** The two halves of a float64 are the same unless it varies along a row. */
  halvesOf(key: { type: Type } & Key): number[] {
    return key.type === 'f64' && this.#shapes.of(key) & COLUMN ? [0, 1] : [0];
  }

  take(): number {
    const local = (this.#lent && this.#spare.pop()) ?? PARAMETERS + INTEGERS + this.count++;
    this.#lent?.push(local);
    return local;
  }

  inPass(print: () => void): void {
    this.#lent = [];
    this.#ofPass = new Map();
    print();
    this.#ofPass = undefined;
    this.#spare.push(...this.#lent);
    this.#lent = undefined;
  }

  #localsOf(key: Key): number[] | undefined {
    return this.#ofPass?.get(key) ?? this.#locals.get(key);
  }

  arrayOf(key: Key): number | undefined {
    return this.#arrays.get(key);
  }

  /** The address of the key's present vector, in two parts. `item` is the code for an array's index. */
  #place(key: Key, half: number, item?: Code): [address: Code, offset: number] {
    const shape = this.#shapes.of(key);
    const at = wasm.get(shape === COLUMN ? AT_COLUMN : shape === ROW ? AT_ROW : AT);
    const offset = Number(this.#arrays.get(key)) + half * this.#bytesOf(key);
    if (!item) return [at, offset];
    return [
      [
        ...item,
        ...wasm.i32Lane(0),
        ...wasm.integer(this.#bytesOf(key)),
        ...wasm.MULTIPLY,
        ...at,
        ...wasm.ADD,
      ],
      offset,
    ];
  }

  #input(value: Value): Code {
    const shape = this.#shapes.of(value);
    if (shape === UNIFORM)
      return [...wasm.integer(0), ...wasm.load64Splat(HEADER + 8 * this.#layout.uniforms.indexOf(value))];
    const address = Number(this.#layout.inputs.get(value));
    if (shape === SAMPLE) return [...wasm.get(IN_BAND), ...wasm.load(address)];
    if (shape === ROW) return [...wasm.get(AT_ROW), ...wasm.load32Splat(address)];
    return [...wasm.get(AT_COLUMN), ...wasm.get(FIRST_COLUMN), ...wasm.ADD, ...wasm.load(address)];
  }

  push(key: Key, wanted = 0, item?: Code): Code {
    if ('operation' in key && key.operation === 'constant') return constantOf(key);
    if ('operation' in key && key.operation === 'input') return this.#input(key);
    const half = wanted % this.halvesOf(key).length;
    const locals = this.#localsOf(key);
    if (locals) return wasm.get(locals[half]);
    const [address, offset] = this.#place(key, half, item);
    return [...address, ...wasm.load(offset)];
  }

  /** Gives a value or a variable locals of its own, unless it is a variable with an array. */
  declare(key: Key): void {
    if ('operation' in key || !this.#arrays.has(key))
      (this.#ofPass ?? this.#locals).set(
        key,
        this.halvesOf(key).map(() => this.take()),
      );
  }

  keep(key: Key, half: number, code: Code, item?: Code): Code {
    const local = this.#localsOf(key)?.[half];
    if (!this.#arrays.has(key)) return [...code, ...wasm.set(Number(local))];
    const [address, offset] = this.#place(key, half, item);
    return [...address, ...code, ...(local === undefined ? [] : wasm.tee(local)), ...wasm.store(offset)];
  }
}
