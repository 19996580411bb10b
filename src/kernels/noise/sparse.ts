// Sparse convolution: a few kernels of random sign at random places in each lattice cell, none wider than a cell.
'use float32';
import { nearest } from '../../language/intrinsics.ts';
import { greatest, saturate } from '../math/operators.ts';
import { timesSignOf } from '../math/trigonometry.ts';
import type { Point } from '../sampling/field.ts';
import { axisHash, cellHash, firstOf, PRIME_X, PRIME_Y, secondOf, toLattice, UNIT } from './hashing.ts';
import type { Octave } from './octaves.ts';

export const SPARSE_KERNELS = ['bump', 'spot', 'gabor'] as const;

interface SparseSettings {
  /** Kernels a lattice cell. */
  density: number;
  /** A Gabor kernel's radius over its wavelength, or a spot's length over its width. */
  ratio?: number;
  /** Degrees: the bearing of a spot's length or of a wave's travel, and how far it strays to each side. */
  direction?: number;
  spread?: number;
  /** The share of a spot over which its edge fades. */
  softness?: number;
}

/** `turn` and `scatter` are in turns. `gain` brings the sum's deviation to about 0.4. `cells` are to a cycle. */
export type Sparse = { name: (typeof SPARSE_KERNELS)[number] } & Record<
  'density' | 'ratio' | 'turn' | 'scatter' | 'edge' | 'gain' | 'cells',
  number
>;

export function sparseBasis(
  name: Sparse['name'],
  { density, ratio = 1, direction = 0, spread = 0, softness = 1 }: SparseSettings,
): Sparse {
  'use float64';
  // The integral of a kernel's square, with its random weight.
  const power = { bump: 0.15, spot: (1.05 - 0.66 * softness) / ratio, gabor: 0.22 }[name];
  return {
    name,
    density,
    ratio,
    turn: direction / 360,
    scatter: spread / 360,
    edge: Math.max(softness, 1e-3),
    gain: 0.4 / Math.sqrt(density * power),
    cells: { bump: 1.5, spot: 2, gabor: 1 / ratio }[name],
  };
}

/** sin(2 pi turns), within 0.001. */
function wave(turns: number): number {
  const t = turns - nearest(turns);
  const rough = t * (Math.abs(t) * -16 + 8);
  return rough * (Math.abs(rough) * 0.225 + 0.775);
}

/** At `dx` and `dy` from an impulse, whose hash gives its weight and its direction. */
function kernelAt(
  dx: number,
  dy: number,
  hash: number,
  { name, ratio, turn, scatter, edge }: Sparse,
): number {
  const squared = dx * dx + dy * dy;
  const window = greatest(1 - squared, 0);
  const weight = firstOf(hash) * UNIT;
  if (name === 'bump') return weight * window * (window * window);
  const angle = secondOf(hash) * (scatter * UNIT) + turn;
  const along = dx * wave(angle) - dy * wave(angle + 0.25);
  if (name === 'gabor') return wave(along * ratio) * (timesSignOf(window, weight) * (window * window));
  const across = greatest(squared - along * along, 0);
  const t = saturate((window - across * (ratio * ratio - 1)) * (1 / edge));
  return weight * (t * t * (t * -2 + 3));
}

export function sparseNoise(at: Point, octave: Octave, basis: Sparse): number {
  const { x, y } = toLattice(at, { ...octave, frequency: octave.frequency * basis.cells });
  const [column, row] = [Math.floor(x), Math.floor(y)];
  let total = 0;
  for (let south = -1; south <= 1; south++) {
    for (let east = -1; east <= 1; east++) {
      const cell = cellHash(
        axisHash(column + east, PRIME_X, octave.seedX),
        axisHash(row + south, PRIME_Y, octave.seedY),
      );
      for (let impulse = 1; impulse <= basis.density; impulse++) {
        const place = cellHash(cell, Math.imul(impulse, PRIME_X));
        const dx = x - column - (firstOf(place) * (UNIT / 2) + (east + 0.5));
        const dy = y - row - (secondOf(place) * (UNIT / 2) + (south + 0.5));
        total += kernelAt(dx, dy, cellHash(place, PRIME_Y), basis);
      }
    }
  }
  // The rare rest is bent into -1..1.
  const noise = total * basis.gain;
  const square = noise * noise;
  return (noise / Math.sqrt(Math.sqrt(square * square + 1))) * octave.amplitude;
}
