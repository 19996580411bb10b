// Runs a description for a batch of samples, as a SIMD kernel that is printed when it is first needed.
import { Arguments, partAt, Varying } from '../../language/arguments.ts';
import { isScalar } from '../../language/builder.ts';
import type { Items, Table, Value } from '../../language/program.ts';
import { BAND, HEADER, type Layout, type RunTile } from '../../language/simd/layout.ts';
import { printSimd } from '../../language/simd/printer.ts';
import { COLUMN, ROW, SAMPLE } from '../../language/simd/shapes.ts';
import { Tracer } from '../../language/tracer.ts';
import { listPositions, type Point, type Positions, type Value as Samples } from '../sampling/field.ts';
import { Machine } from './machine.ts';

interface Kernel {
  /** The outputs' names, joined. */
  outputs: string;
  assumed: Arguments;
  layout: Layout;
  run: RunTile;
}

type Description = (...given: never[]) => unknown;

/** For one description: a kernel for each choice, text and wiring that it has met of late. */
const MOST_KERNELS = 64;
/** Samples that are copied in and out at once, where there are no rows to go by. */
const LINE_BAND = 4096;

const kernels = new WeakMap<Description, Kernel[]>();
let shared: Machine | undefined;

/** An argument of `runDescription` that may differ from sample to sample. The description sees a number. */
export function each(value: Samples): number {
  return typeof value === 'number' ? value : (new Varying(value, SAMPLE) as unknown as number);
}

/** The same for positions. On a grid, what depends on one axis is computed once for each column or row. */
export function eachPoint(at: Positions): Point {
  if (at.grid && at.xs.length <= BAND)
    return { x: new Varying(at.xs, COLUMN), y: new Varying(at.ys, ROW) } as unknown as Point;
  if (!at.grid) return { x: each(at.xs), y: each(at.ys) };
  const [xs, ys] = [0, 1].map(() => new Float32Array(at.xs.length * at.ys.length));
  listPositions(at, 0, xs.length, xs, ys);
  return { x: each(xs), y: each(ys) };
}

function print(machine: Machine, description: Description, given: unknown[], names: string[]): Kernel {
  const assumed = new Arguments();
  const tracer = new Tracer({ float64: true, tuned: true, bake: (input) => assumed.bake(input) });
  const { builder } = tracer;
  assumed.standIn(given, (standIns) => {
    const result = tracer.call(description, standIns);
    for (const name of names) {
      const value = builder.convert(
        isScalar(result) ? result : (result as Record<string, number>)[name],
        'f32',
      );
      builder.block.push({ kind: 'output', name, value });
    }
  });
  const { bytes, layout } = printSimd(builder.block, assumed.shapes);
  return { outputs: names.join(), assumed, layout, run: machine.load(bytes) };
}

function kernelFor(machine: Machine, description: Description, given: unknown[], names: string[]): Kernel {
  const known = kernels.get(description) ?? [];
  const outputs = names.join();
  const found = known.find((kernel) => kernel.outputs === outputs && kernel.assumed.suit(given));
  const kernel = found ?? print(machine, description, given, names);
  if (kernel !== known[0])
    kernels.set(description, [kernel, ...known.filter((other) => other !== kernel)].slice(0, MOST_KERNELS));
  return kernel;
}

function fillHeader(
  machine: Machine,
  { uniforms, tables, end }: Layout,
  sourceOf: (part: Value | Table) => unknown,
): void {
  const items = tables.map((table) => (sourceOf(table) ?? table.items) as Items);
  const addresses = machine.prepare(end, items);
  for (const [index, input] of uniforms.entries())
    machine.f64[HEADER / 8 + index] = sourceOf(input) as number;
  for (const [index, address] of addresses.entries())
    machine.i32.set(
      [address, Math.max(0, items[index].length - 1)],
      HEADER / 4 + 2 * (uniforms.length + index),
    );
}

/** Pads with the last value, since a stale one might keep a loop running. */
function copyIn(memory: Float32Array, data: Float32Array, at: number): void {
  memory.set(data, at);
  for (let index = data.length; index < data.length + 8; index++) memory[at + index] = data[data.length - 1];
}

/**
 * Fills `outputs` with the description's result, or with the fields of the same names if it gives a record. An output
 * may be one of the inputs. A typed array among the arguments is a table, unless it is passed through `each`.
 */
export function runDescription<Given extends unknown[]>(
  description: (...given: Given) => unknown,
  outputs: Float32Array | Record<string, Float32Array>,
  ...given: NoInfer<Given>
): void {
  const machine = (shared ??= new Machine());
  const targets = outputs instanceof Float32Array ? { out: outputs } : outputs;
  const { assumed, layout, run } = kernelFor(machine, description, given, Object.keys(targets));
  const sourceOf = (part: Value | Table): unknown =>
    assumed.paths.has(part) ? partAt(given, assumed.paths.get(part) ?? []) : undefined;
  fillHeader(machine, layout, sourceOf);

  const { f32 } = machine;
  const { tile } = layout;
  const count = Object.values(targets)[0].length;
  const inputs = [...layout.inputs].map(([input, address]) => ({
    ...(sourceOf(input) as Varying),
    at: address / 4,
  }));
  const axis = inputs.find(({ shape }) => shape !== SAMPLE);
  const stride = !axis ? LINE_BAND : axis.shape === COLUMN ? axis.data.length : count / axis.data.length;
  const band = stride * Math.min(tile.rows, Math.floor(BAND / stride));
  for (const { shape, data, at } of inputs) if (shape === COLUMN) copyIn(f32, data, at);
  for (let first = 0; first < count; first += band) {
    const length = Math.min(band, count - first);
    const [width, rows] = axis ? [stride, length / stride] : [length, 1];
    for (const { shape, data, at } of inputs) {
      if (shape === SAMPLE) copyIn(f32, data.subarray(first, first + length), at);
      else if (shape === ROW)
        for (let row = 0; row < rows; row++) f32[at + 4 * row] = data[first / stride + row];
    }
    // From east to west, since the last tile's padding spills into the start of the next row.
    for (let column = width - 1 - ((width - 1) % tile.columns); column >= 0; column -= tile.columns)
      run(
        4 * column,
        4 * stride,
        4 * column,
        32 * Math.ceil(Math.min(tile.columns, width - column) / 8),
        rows,
      );
    for (const [name, address] of layout.outputs)
      targets[name].set(f32.subarray(address / 4, address / 4 + length), first);
  }
}
