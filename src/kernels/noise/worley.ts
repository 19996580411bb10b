// Worley noise (1996), with one feature point anywhere in each cell.
'use float32';
import { fract, greatest, least } from '../math/operators.ts';
import { LARGEST_FLOAT32 } from '../math/scalar.ts';
import type { Point } from '../sampling/field.ts';
import {
  axisHash,
  cellHash,
  firstOf,
  nextCell,
  PRIME_X,
  PRIME_Y,
  secondOf,
  toLattice,
  UNIT,
} from './hashing.ts';
import type { Octave } from './octaves.ts';

export const WORLEY_DISTANCES = ['euclidean', 'manhattan', 'chebyshev'] as const;
export const WORLEY_FEATURES = ['f1', 'f2', 'f2-f1', 'cell'] as const;

export interface Worley {
  name: 'worley';
  distance: (typeof WORLEY_DISTANCES)[number];
  feature: (typeof WORLEY_FEATURES)[number];
}

/** Distances are kept in units of 2^-32 cells, in which a hash is a point's offset from its cell's centre. */
const CELL_WIDTH = 4294967296;

/** Euclidean distances stay squared until the end. */
const METRICS: Record<Worley['distance'], (dx: number, dy: number) => number> = {
  euclidean: (dx, dy) => dx * dx + dy * dy,
  manhattan: (dx, dy) => Math.abs(dx) + Math.abs(dy),
  chebyshev: (dx, dy) => greatest(Math.abs(dx), Math.abs(dy)),
};

/** Scales to 0..2 by the farthest that the second nearest point can be. */
function toRange(measured: number, metric: Worley['distance']): number {
  if (metric === 'euclidean') return Math.sqrt(measured) * (UNIT / 1.5811388);
  return measured * (metric === 'manhattan' ? UNIT / 2 : UNIT / 1.5);
}

export function worleyNoise(at: Point, octave: Octave, { distance: metric, feature }: Worley): number {
  const { x, y } = toLattice(at, octave);
  const [u, v] = [
    axisHash(Math.floor(x), PRIME_X, octave.seedX),
    axisHash(Math.floor(y), PRIME_Y, octave.seedY),
  ];
  const [tx, ty] = [(fract(x) - 0.5) * CELL_WIDTH, (fract(y) - 0.5) * CELL_WIDTH];
  const pointIn = (column: number, row: number): { hash: number; distance: number } => {
    const hash = cellHash(nextCell(u, Math.imul(column, PRIME_X)), nextCell(v, Math.imul(row, PRIME_Y)));
    const distance = METRICS[metric](
      column * CELL_WIDTH - tx + firstOf(hash),
      row * CELL_WIDTH - ty + secondOf(hash),
    );
    return { hash, distance };
  };
  let [first, second, owner] = [LARGEST_FLOAT32, LARGEST_FLOAT32, 0];
  for (const row of [-1, 0, 1]) {
    for (const column of [1, 0, -1]) {
      const { hash, distance } = pointIn(column, row);
      owner = distance < first ? hash : owner;
      second = least(second, greatest(first, distance));
      first = least(first, distance);
    }
  }
  // Now and then a point two cells away is nearer, and missing it would leave a cliff. None further can be.
  const clear = 1.5 * CELL_WIDTH - greatest(Math.abs(tx), Math.abs(ty));
  if (
    (feature === 'f1' || feature === 'cell' ? first : second) >
    (metric === 'euclidean' ? clear * clear : clear)
  ) {
    for (let row = -2; row <= 2; row++) {
      for (let column = -2; column <= 2; column += (row === -2 || row === 2 ? 1 : 4) | 0) {
        const { hash, distance } = pointIn(column, row);
        owner = distance < first ? hash : owner;
        second = least(second, greatest(first, distance));
        first = least(first, distance);
      }
    }
  }
  if (feature === 'cell') return firstOf(cellHash(owner, PRIME_X)) * UNIT * octave.amplitude;
  const [near, next] = [toRange(first, metric), toRange(second, metric)];
  return ((feature === 'f1' ? near : feature === 'f2' ? next : next - near) - 1) * octave.amplitude;
}
