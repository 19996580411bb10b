// A lake's level between the cells of its grid, as version 1 of the lake nodes reads it.
import { clamp } from '../math/scalar.ts';
import type { Positions } from '../sampling/field.ts';
import { sideOf } from '../sampling/grid.ts';

/** The highest level of the four cells around each position, so that a lake is flat right up to the finer shore. */
export function sampleLevels(out: Float32Array, levels: Float32Array, { grid, xs, ys }: Positions): void {
  const side = sideOf(levels);
  for (let index = 0; index < out.length; index++) {
    const x = clamp(xs[grid ? index % xs.length : index], 0, 1) * (side - 1);
    const y = clamp(ys[grid ? (index / xs.length) | 0 : index], 0, 1) * (side - 1);
    // A position on a cell, but for rounding, reads that cell alone.
    const west = Math.floor(x + 1e-3);
    const east = Math.ceil(x - 1e-3);
    const north = Math.floor(y + 1e-3) * side;
    const south = Math.ceil(y - 1e-3) * side;
    out[index] = Math.max(
      levels[north + west],
      levels[north + east],
      levels[south + west],
      levels[south + east],
    );
  }
}
