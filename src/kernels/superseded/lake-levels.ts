// A lake's level between the cells of its grid, as version 1 of the lake nodes reads it.
import { clamp } from '../math/scalar.ts';
import type { Point } from '../sampling/field.ts';
import { sideOf } from '../sampling/grid.ts';

/** The highest level of the four cells around a position, so that a lake is flat right up to the finer shore. */
export function levelAt(levels: Float32Array, { x, y }: Point): number {
  'use float64';
  const side = sideOf(levels);
  const [[west, east], rows] = [x, y].map((position) => {
    const place = clamp(position, 0, 1) * (side - 1);
    // A position on a cell, but for rounding, reads that cell alone.
    return [Math.floor(place + 1e-3) | 0, Math.ceil(place - 1e-3) | 0];
  });
  const [north, south] = rows.map((row) => Math.imul(row, side));
  return Math.max(levels[north + west], levels[north + east], levels[south + west], levels[south + east]);
}
