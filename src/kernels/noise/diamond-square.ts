// The diamond-square algorithm (Fournier, Fussell and Carpenter 1982), as in Shaker, Togelius and Nelson 2016, 4.3.
import { calculateOne } from '../math/arithmetic.ts';
import { hashPair, signedUnit } from '../random/hash.ts';
import type { Coroutine } from '../runtime/coroutine.ts';
import type { Grain } from './grain.ts';

export interface DiamondSquare {
  /** The grid has 2^levels + 1 samples a side. */
  levels: number;
  /** How many levels add randomness; any further ones only average. */
  iterations: number;
  corners: [northWest: number, northEast: number, southWest: number, southEast: number];
  /** The first level's random offsets lie within ±roughness. */
  roughness: number;
  /** h: each level's offsets are 2^-h times those of the one before. */
  decay: number;
  seed: number;
}

/** One level. Offsets are hashed from the level and the place within it, so more levels move no earlier point. */
interface Level {
  heights: Float32Array;
  side: number;
  half: number;
  amplitude: number;
  seed: number;
}

function diamondRow({ heights, side, half, amplitude, seed }: Level, row: number): void {
  const rowSeed = hashPair(seed, row);
  const up = half * side;
  for (let column = 1; column * half < side; column += 2) {
    const at = row * up + column * half;
    const sum =
      heights[at - up - half] + heights[at - up + half] + heights[at + up - half] + heights[at + up + half];
    heights[at] = sum / 4 + amplitude * signedUnit(hashPair(rowSeed, column));
  }
}

/** A point on the map's edge has three neighbours, and any other four. */
function squareRow({ heights, side, half, amplitude, seed }: Level, row: number): void {
  const rowSeed = hashPair(seed, row);
  const up = half * side;
  const last = (side - 1) / half;
  for (let column = 1 - (row & 1); column <= last; column += 2) {
    const at = row * up + column * half;
    const sum =
      (column > 0 ? heights[at - half] : 0) +
      (column < last ? heights[at + half] : 0) +
      (row > 0 ? heights[at - up] : 0) +
      (row < last ? heights[at + up] : 0);
    const onEdge = column === 0 || column === last || row === 0 || row === last;
    heights[at] = sum / (onEdge ? 3 : 4) + amplitude * signedUnit(hashPair(rowSeed, column));
  }
}

export function* diamondSquare({
  levels,
  iterations,
  corners,
  roughness,
  decay,
  seed,
}: DiamondSquare): Coroutine<Float32Array> {
  const side = (1 << levels) + 1;
  const heights = new Float32Array(side * side);
  [heights[0], heights[side - 1], heights[side * (side - 1)], heights[side * side - 1]] = corners;
  const ratio = calculateOne('power', 2, -decay);
  for (let depth = 0, amplitude = roughness; depth < levels; depth++, amplitude *= ratio) {
    const rows = 2 << depth;
    const level = {
      heights,
      side,
      half: (side - 1) / rows,
      amplitude: depth < iterations ? amplitude : 0,
      seed: hashPair(seed, depth),
    };
    const share = (rows * rows) / ((side - 1) * (side - 1));
    for (let row = 0; row <= rows; row++) {
      // The square step of a row needs the diamond step of the rows beside it.
      if (row % 2 === 0 && row < rows) diamondRow(level, row + 1);
      squareRow(level, row);
      if (row % 32 === 31) yield share * (0.25 + (0.75 * row) / rows);
    }
  }
  return heights;
}

/** Noise in place of the iterations that the grid cannot hold. */
export function grainBelow({
  levels,
  iterations,
  roughness,
  decay,
}: Omit<DiamondSquare, 'corners' | 'seed'>): Grain {
  return {
    cells: 1 << levels,
    octaves: iterations - levels,
    // The share is fitted, so that the ground bends as much over two samples as that of a finer grid.
    deviation: 0.35 * roughness * calculateOne('power', 2, -decay * levels),
    gain: calculateOne('power', 2, -decay),
  };
}
