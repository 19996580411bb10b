// A field's values, constant or by sample, and the positions that they lie at.

/** One number for every sample, or one a sample. */
export type Value = number | Float32Array;

/**
 * Where samples lie, in world widths. On a grid, `xs` holds the columns and `ys` the rows; otherwise each holds
 * one coordinate a sample.
 */
export interface Positions {
  grid: boolean;
  xs: Float32Array;
  ys: Float32Array;
}

/** Where one sample lies, as a description sees it. */
export interface Point {
  x: number;
  y: number;
}

export function valueAt(value: Value, index: number): number {
  return typeof value === 'number' ? value : value[index];
}

/** Writes the coordinates of `count` samples, starting with sample `first`. */
export function listPositions(
  at: Positions,
  first: number,
  count: number,
  xs: Float32Array,
  ys: Float32Array,
): void {
  if (!at.grid) {
    xs.set(at.xs.subarray(first, first + count));
    ys.set(at.ys.subarray(first, first + count));
    return;
  }
  const width = at.xs.length;
  for (let done = 0; done < count;) {
    const column = (first + done) % width;
    const run = Math.min(width - column, count - done);
    xs.set(run === width ? at.xs : at.xs.subarray(column, column + run), done);
    ys.fill(at.ys[Math.floor((first + done) / width)], done, done + run);
    done += run;
  }
}

export function fill(out: Float32Array, value: Value): void {
  if (typeof value === 'number') out.fill(value);
  else out.set(value);
}
