// White, value and Perlin noise. Each is a blend along x of two lattice rows, then a blend along y.
'use float32';
import { nearest } from '../../language/intrinsics.ts';
import type { Point } from '../sampling/field.ts';
import { wrapped } from '../sampling/positions.ts';
import {
  axisHash,
  cellHash,
  firstOf,
  nextCell,
  PRIME_X,
  PRIME_Y,
  slopeX,
  slopeY,
  toLattice,
  UNIT,
  wrappedCell,
} from './hashing.ts';
import type { Octave } from './octaves.ts';

export const LATTICE_BASES = ['white', 'bilinear', 'bicubic', 'perlin'] as const;

export interface Lattice {
  name: (typeof LATTICE_BASES)[number];
  /** Whether it repeats from one side of the world to the other, with its frequency rounded to whole cells. */
  periodic?: boolean;
}

/** Between two lattice lines: their hashes, the share of the way from the near to the far one, and the far one's weight. */
type Span = Record<'near' | 'far' | 't' | 'weight', number>;

const FADES: Record<Lattice['name'], (t: number) => number> = {
  white: (t) => (t >= 0.5 ? 1 : 0),
  bilinear: (t) => t,
  bicubic: (t) => t * t * (3 - (t + t)),
  perlin: (t) => t * t * t * (t * (t * 6 - 15) + 10),
};

function locate(
  position: number,
  prime: number,
  seed: number,
  { name, periodic }: Lattice,
  period: number,
): Span {
  const cell = Math.floor(position);
  const t = position - cell;
  const near = axisHash(periodic ? wrappedCell(cell, period, 0.25) : cell, prime, seed);
  const far = periodic ? axisHash(wrappedCell(cell + 1, period, 0.25), prime, seed) : nextCell(near, prime);
  return { near, far, t, weight: FADES[name](t) };
}

export function latticeNoise(at: Point, octave: Octave, basis: Lattice): number {
  const period = Math.max(1, nearest(octave.frequency));
  const { x, y } = basis.periodic
    ? toLattice(wrapped(at), { ...octave, frequency: period })
    : toLattice(at, octave);
  const { near: west, far: east, t, weight: eastWeight } = locate(x, PRIME_X, octave.seedX, basis, period);
  const down = locate(y, PRIME_Y, octave.seedY, basis, period);
  const westWeight = 1 - eastWeight;
  const southWeight = down.weight * (octave.amplitude * UNIT);
  const northWeight = octave.amplitude * UNIT - southWeight;
  if (basis.name !== 'perlin') {
    const valueOf = (row: number): number =>
      firstOf(cellHash(west, row)) * westWeight + firstOf(cellHash(east, row)) * eastWeight;
    return valueOf(down.near) * northWeight + valueOf(down.far) * southWeight;
  }
  const [westRun, eastRun] = [t * westWeight, (t - 1) * eastWeight];
  const heightOf = (row: number): number => slopeX(west, row) * westRun + slopeX(east, row) * eastRun;
  const slopeOf = (row: number): number => slopeY(west, row) * westWeight + slopeY(east, row) * eastWeight;
  const heights = heightOf(down.near) * northWeight + heightOf(down.far) * southWeight;
  return (
    heights + (slopeOf(down.near) * (down.t * northWeight) + slopeOf(down.far) * ((down.t - 1) * southWeight))
  );
}
