// Counts and moves the positions of samples.
import { fract } from '../math/operators.ts';
import type { Point, Positions } from './field.ts';

export function countOf({ grid, xs, ys }: Positions): number {
  return grid ? xs.length * ys.length : xs.length;
}

export function moved({ x, y }: Point, east: number, south: number): Point {
  'use float32';
  return { x: x + east, y: y + south };
}

/** The same place in a world that repeats, so that opposite edges agree to the bit. */
export function wrapped({ x, y }: Point): Point {
  'use float32';
  return { x: fract(x), y: fract(y) };
}
