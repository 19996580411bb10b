// The octaves of a fractal noise: their frequencies, weights, offsets and seeds.
import { hashPair } from '../random/hash.ts';
import type { Value } from '../sampling/field.ts';

export const FRACTALS = ['fbm', 'ridged', 'billow'] as const;
export type Fractal = (typeof FRACTALS)[number];

export interface FractalSettings<Quantity extends Value = Value> {
  /** Lattice cells across the world, in the first octave. */
  frequency: Quantity;
  octaves: Quantity;
  gain: Quantity;
  lacunarity: Quantity;
  fractal: Fractal;
}

/** Cells finer than this span fewer than 16 float32 positions, so such octaves are left out. */
export const FINEST_FREQUENCY = 1 << 20;

/** What sets an octave apart from the others, in the order the kernels take it. */
export type OctavePlacement = [offsetX: number, offsetY: number, seedX: number, seedY: number];

/**
 * Later octaves are shifted by the R2 sequence. Unshifted, their lattices would line up with each other and
 * with the samples, where gradient noise is always 0.
 */
export function placement(seed: number, octave: number): OctavePlacement {
  return [
    (octave * 0.7548776662) % 1,
    (octave * 0.569840291) % 1,
    hashPair(seed, 2 * octave),
    hashPair(seed, 2 * octave + 1),
  ];
}

export interface Octave {
  frequency: number;
  /** The weights sum to 1. */
  weight: number;
}

export function listOctaves({ frequency, octaves, gain, lacunarity }: FractalSettings<number>): Octave[] {
  const list: Octave[] = [];
  for (let weight = 1; list.length < octaves && frequency <= FINEST_FREQUENCY; weight *= gain) {
    list.push({ frequency, weight });
    frequency *= lacunarity;
  }
  const total = list.reduce((sum, octave) => sum + octave.weight, 0);
  return list.map((octave) => ({ ...octave, weight: octave.weight / total }));
}
