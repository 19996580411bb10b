// Where a kernel's arrays lie in its memory, and how it is called.
import type { Table, Value } from '../program.ts';

/**
 * A hand-tuned kernel takes the addresses of the sum, x and y; the tile's width in bytes and its rows; `WORK`; and then
 * its settings. On a grid, x has a value for each column and y a whole vector for each row. The kernels' own constants
 * lie below `WORK`, and they may use what follows it, up to `HEADER`.
 */
export const WORK = 65536;
/** Eight bytes for each uniform input, as a float64, and then for each table: its address and last index, as i32. */
export const HEADER = 2 * 65536;
/** The samples that an input or an output can hold at once. */
export const BAND = 36864;
/** With room for a last vector. Not a round number, so that arrays start in different sets of the cache. */
export const BAND_BYTES = 4 * BAND + 320;

/**
 * Computes one tile. `first` is the offset of its first sample in each input and output, and `stride` that from row to
 * row. `column` is its offset in the inputs that have a value for each column. All but `rows` are in bytes, and `width` is
 * a multiple of 32.
 */
export type RunTile = (first: number, stride: number, column: number, width: number, rows: number) => void;

export interface Layout {
  /** Those of the header, in its order. */
  uniforms: Value[];
  tables: Table[];
  /** The addresses of the other inputs that are read, and of the outputs. */
  inputs: Map<Value, number>;
  outputs: Map<string, number>;
  /** The largest tile. It has one row unless an input has a value for each column or row. */
  tile: { columns: number; rows: number };
  /** The first address that it leaves alone. */
  end: number;
}
