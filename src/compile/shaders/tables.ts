// Packs a shader's long tables into one file of float32, which loads as a texture or a buffer.
import { TerraloomError } from '../../graph/errors.ts';
import { LARGEST_FLOAT32 } from '../../kernels/math/scalar.ts';
import type { PrintedTable } from '../../language/text/dialect.ts';
import { bytesOf } from '../dialects/shared.ts';

/** The same for every graph, so that the code which loads the file never changes. */
export const ROW_BITS = 12;
export const ROW = 1 << ROW_BITS;
/** The largest texture of Direct3D and of desktop graphics cards. */
const MOST_ROWS = 16_384;

export interface Place {
  start: number;
  /** Each item is two floats, its upper and lower 16 bits, since one holds whole numbers only up to 2^24. */
  isSplit: boolean;
}

/** Shaders need not have NaN or infinities. */
export function shaderFloat(value: number): number {
  return Number.isNaN(value) ? 0 : Math.max(-LARGEST_FLOAT32, Math.min(LARGEST_FLOAT32, value));
}

/** Whole numbers are stored by value and not as bits, which a graphics card could take for a denormal or a NaN. */
export class TableFile {
  readonly #places = new Map<PrintedTable, Place>();
  #length = 0;

  get rows(): number {
    return Math.ceil(this.#length / ROW);
  }

  /** Adds the table if it is new. */
  placeOf(table: PrintedTable): Place {
    const known = this.#places.get(table);
    if (known) return known;
    const isSplit = table.type === 'i32' && table.items.some((item) => Math.abs(item | 0) > 1 << 24);
    const place = { start: this.#length, isSplit };
    this.#places.set(table, place);
    this.#length += table.items.length * (isSplit ? 2 : 1);
    if (this.rows > MOST_ROWS)
      throw new TerraloomError(
        `The baked tables need more than a texture of ${ROW} x ${MOST_ROWS}. Lower the bake size or the nodes' grids, or choose fewer outputs.`,
      );
    return place;
  }

  bytes(): Uint8Array {
    const floats = new Float32Array(this.rows * ROW);
    for (const [{ items, type }, { start, isSplit }] of this.#places)
      for (let at = 0; at < items.length; at++) {
        if (isSplit) floats.set([items[at] >> 16, items[at] & 0xffff], start + 2 * at);
        else floats[start + at] = type === 'i32' ? items[at] | 0 : shaderFloat(items[at]);
      }
    return bytesOf(floats);
  }
}
