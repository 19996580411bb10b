// Counts, copies and moves the positions of samples.
import { calculate } from '../math/arithmetic.ts';
import type { Positions } from './field.ts';

export function countOf({ grid, xs, ys }: Positions): number {
  return grid ? xs.length * ys.length : xs.length;
}

/** Writes the positions, moved by so much, into `to`. */
export function movePositions(to: Positions, at: Positions, east: number, south: number): Positions {
  calculate('add', to.xs, at.xs, east);
  calculate('add', to.ys, at.ys, south);
  return to;
}

export function copyPositions({ grid, xs, ys }: Positions): Positions {
  return { grid, xs: xs.slice(), ys: ys.slice() };
}
