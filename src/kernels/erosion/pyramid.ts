// Runs a simulation coarse to fine. Each level starts from what the last one made, so large forms cost little, and
// a finer grid adds detail to them without moving them.
import { calculate } from '../math/arithmetic.ts';
import { asPart, type Coroutine } from '../runtime/coroutine.ts';
import { resampleGrid, sideOf } from '../sampling/grid.ts';
import { resized, smoothed } from './surface.ts';

export interface Level {
  side: number;
  /** Counted from the coarsest. */
  index: number;
  /** The terrain as it was given, on this level's grid. */
  original: Float32Array;
  /** The terrain so far, to change in place. */
  heights: Float32Array;
}

/** Each twice as fine as the last, whatever the finest is, so that all grids share their first levels. */
function sidesUpTo(coarsest: number, finest: number): number[] {
  const sides = [];
  for (let side = coarsest; side * 1.3 < finest; side = 2 * side - 1) sides.push(side);
  return [...sides, finest];
}

type Resize = (grid: Float32Array, side: number) => Float32Array;

/** By way of 2^n + 1 samples, which every finer such grid holds exactly, so that all of them start from the same ground. */
function thinned(terrain: Float32Array, side: number, resize: Resize): Float32Array {
  const nested = (1 << (32 - Math.clz32(side - 2))) + 1;
  return resize(nested > side && nested < sideOf(terrain) ? resize(terrain, nested) : terrain, side);
}

export interface Handover {
  /** Whether coarse levels get the mean of the ground around each sample, so that a cliff is a slope on them. */
  averaged: boolean;
  /** The share of each finer level's own detail that the simulation starts with. */
  detail: number;
  /** Takes the coarser level's result to the finer grid. */
  enlarge: Resize;
  /** Whether the terrain wraps, so that every level does. */
  wraps?: boolean;
  /** Whether that detail is less by as much as the ground has been worn away or buried. */
  buries?: boolean;
}

/** For a process that changes some of the ground, and leaves the rest with its detail. */
export function burying(wraps: boolean): Handover {
  return {
    averaged: true,
    detail: 1,
    enlarge: (grid, side) => resized(grid, side, wraps),
    wraps,
    buries: true,
  };
}

/** Brings each of `detail` nearer to 0, by the difference between `heights` and `before`. */
function bury(detail: Float32Array, heights: Float32Array, before: Float32Array): void {
  for (let cell = 0; cell < detail.length; cell++) {
    const change = Math.abs(heights[cell] - before[cell]);
    detail[cell] -= Math.max(-change, Math.min(change, detail[cell]));
  }
}

export function* coarseToFine(
  terrain: Float32Array,
  coarsest: number,
  run: (level: Level) => Coroutine,
  { averaged, detail, enlarge, wraps = false, buries = false }: Handover = {
    averaged: true,
    detail: 1,
    enlarge: resampleGrid,
  },
): Coroutine<Float32Array> {
  const sides = sidesUpTo(coarsest, sideOf(terrain));
  const resize: Resize = (grid, side) => resized(grid, side, wraps);
  const cells = sides.reduce((sum, side) => sum + side * side, 0);
  let level: Level | undefined;
  let done = 0;
  for (const [index, side] of sides.entries()) {
    const last = index === sides.length - 1;
    const source =
      averaged && !last
        ? yield* asPart(done / cells, done / cells, smoothed(terrain, 2 / side, wraps))
        : terrain;
    const original = last ? terrain : thinned(source, side, resize);
    const heights = level ? enlarge(level.heights, side) : original.slice();
    yield done / cells;
    if (level) {
      const [before, fine] = [resize(level.original, side), new Float32Array(original.length)];
      calculate('subtract', fine, original, before);
      if (buries) bury(fine, heights, before);
      calculate('multiply', fine, fine, detail);
      calculate('add', heights, heights, fine);
    }
    level = { side, index, original, heights };
    yield* asPart(done / cells, (done += side * side) / cells, run(level));
  }
  return (level as Level).heights;
}
