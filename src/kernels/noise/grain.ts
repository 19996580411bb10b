// Roughness below a grid: noise that carries a fractal on from where its samples end.
import { add, remap } from '../math/operators.ts';
import type { Point } from '../sampling/field.ts';
import { noiseAt } from './fractal.ts';

export interface Grain {
  /** Of the grid, across the world. Perlin noise with these cells has the waves that are just too short for it. */
  cells: number;
  octaves: number;
  /** The standard deviation of the first octave, and each octave's as a share of the one before. */
  deviation: number;
  gain: number;
  periodic?: boolean;
}

/** Of one octave of `noiseAt`, as measured. */
const PERLIN_DEVIATION = 0.088;

export function withGrain(
  height: number,
  at: Point,
  { cells, octaves, deviation, gain, periodic }: Grain,
  seed: number,
): number {
  'use float64';
  if (octaves <= 0 || deviation === 0) return height;
  const settings = { frequency: cells, octaves, gain, lacunarity: 2, fractal: 'fbm' } as const;
  const noise = noiseAt(at, { name: 'perlin', periodic }, settings, seed);
  // The octaves come with weights that sum to 1.
  let total = 0;
  for (let octave = 0; octave < octaves; octave++) total = 1 + gain * total;
  return add(height, remap(noise, 0.5, 0.5 + PERLIN_DEVIATION, 0, deviation * total));
}
