// The seas and lakes that erosion leaves as they are, and in which its rivers end.
import { extent } from '../math/arithmetic.ts';
import type { Coroutine } from '../runtime/coroutine.ts';
import { borderOf, sideOf } from '../sampling/grid.ts';
import { neighbourFinder, originalOf, repeatEdges } from '../sampling/wrapping.ts';
import { drainageOf, fillDepressions } from '../water/drainage.ts';

/** What is kept besides the open sea: nothing, inland seas, or those and lakes. */
export type Basins = 'drain' | 'seas' | 'lakes';

export const [LAND, SEA, LAKE] = [0, 1, 2];

/** A shallower depression is no lake. It is a share of the range of heights. */
const LEAST_DEPTH = 0.04;

export interface StandingWater {
  /** For each cell: LAND, SEA or LAKE. A lake includes the cells of its shore, which hold it in. */
  kinds: Uint8Array;
  /** The terrain with its lakes full, and any sea that is not kept filled to the sea's level. */
  surface: Float32Array;
}

/** Gives `kind` to the cells that wait, and to their neighbours, going on from each one that `spreads`. */
function mark(
  kinds: Uint8Array,
  kind: number,
  waiting: number[],
  wraps: boolean,
  takes: (cell: number) => boolean,
  spreads = takes,
): void {
  const side = sideOf(kinds);
  const neighboursOf = neighbourFinder(side, wraps);
  for (const cell of waiting) kinds[cell] = kind;
  for (let cell = waiting.pop(); cell !== undefined; cell = waiting.pop()) {
    const offsets = neighboursOf(cell);
    for (let direction = 0; direction < 8; direction++) {
      const next = cell + offsets[direction];
      // A step past the end of a row lands on the border, where any sea is open anyway.
      if (kinds[next] !== LAND || !takes(next)) continue;
      kinds[next] = kind;
      if (spreads(next)) waiting.push(next);
    }
  }
  if (wraps) repeatEdges(kinds);
}

/** On a map that wraps, no sea is more open than another, so all are kept. */
export function* findStandingWater(
  terrain: Float32Array,
  seaLevel: number,
  basins: Basins,
  wraps: boolean,
): Coroutine<StandingWater> {
  const side = sideOf(terrain);
  const [low, high] = extent(terrain);
  const [kinds, surface] = [new Uint8Array(terrain.length), terrain.slice()];
  const isSea = (cell: number): boolean => terrain[cell] < seaLevel;
  if (low < seaLevel) {
    const keepsAll = wraps || basins !== 'drain';
    if (!keepsAll) mark(kinds, SEA, borderOf(side).filter(isSea), false, isSea);
    for (let cell = 0; cell < kinds.length; cell++) {
      if (terrain[cell] >= seaLevel || kinds[cell] === SEA) continue;
      if (keepsAll) kinds[cell] = SEA;
      else surface[cell] = seaLevel + 1e-3 * (high - low);
    }
  }
  if (basins !== 'lakes') return { kinds, surface };
  const full = terrain.slice();
  fillDepressions(full, yield* drainageOf(terrain, seaLevel, undefined, { wraps, inlandSeas: true }));
  const deep = [];
  for (let cell = 0; cell < kinds.length; cell++)
    if (full[cell] - terrain[cell] > LEAST_DEPTH * (high - low))
      deep.push(wraps ? originalOf(cell, side) : cell);
  mark(
    kinds,
    LAKE,
    deep,
    wraps,
    () => true,
    (cell) => full[cell] > terrain[cell],
  );
  for (let cell = 0; cell < kinds.length; cell++) if (kinds[cell] === LAKE) surface[cell] = full[cell];
  return { kinds, surface };
}
