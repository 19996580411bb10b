// What is left of a terrain's own fine detail after a process has worn and buried some of it.
import { calculate, extent } from '../math/arithmetic.ts';
import type { Coroutine } from '../runtime/coroutine.ts';
import { sideOf } from '../sampling/grid.ts';
import { smoothed } from './surface.ts';

/** Both are 0..1. */
export interface Cover {
  /** How much of the detail that is finer than the grid stays. */
  kept: Float32Array;
  /** How far the ground is sediment. */
  loose: Float32Array;
}

/** In cells: the blur that takes off the finest detail that a grid holds, and the one that its height is averaged by. */
const [FINEST, AROUND] = [2, 4];
/** The detail of a perfectly smooth terrain counts as this share of its range of heights. */
const LEAST_DETAIL = 1e-4;

/** The finest detail that the grid holds stands for that which it does not. */
export function* coverOf(terrain: Float32Array, change: Float32Array, wraps: boolean): Coroutine<Cover> {
  const cell = 1 / (sideOf(terrain) - 1);
  const [low, high] = extent(terrain);
  const fine = yield* smoothed(terrain, FINEST * cell, wraps);
  calculate('subtract', fine, fine, terrain);
  calculate('absolute', fine, fine);
  const detail = yield* smoothed(fine, AROUND * cell, wraps);
  calculate('maximum', detail, detail, Math.max(1e-9, LEAST_DETAIL * (high - low)));
  // Smoothed, since between wear and deposit the change passes through 0 on ground that is not the input's.
  calculate('absolute', fine, change);
  const kept = yield* smoothed(fine, FINEST * cell, wraps);
  calculate('divide', kept, kept, detail);
  calculate('remap', kept, kept, 0.2, 2, 1, 0);
  calculate('clamp', kept, kept, 0, 1);
  const loose = fine;
  calculate('divide', loose, change, detail);
  calculate('clamp', loose, loose, 0, 1);
  return { kept, loose };
}
