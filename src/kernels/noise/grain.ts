// Roughness below a grid: noise that carries a fractal on from where its samples end.
import { calculate } from '../math/arithmetic.ts';
import type { Positions } from '../sampling/field.ts';
import { fractalNoise } from './fractal.ts';

export interface Grain {
  /** Of the grid, across the world. Perlin noise with these cells has the waves that are just too short for it. */
  cells: number;
  octaves: number;
  /** The standard deviation of the first octave, and each octave's as a share of the one before. */
  deviation: number;
  gain: number;
  periodic?: boolean;
}

/** Of one octave of `fractalNoise`, as measured. */
const PERLIN_DEVIATION = 0.088;

export function addGrain(
  out: Float32Array,
  at: Positions,
  { cells, octaves, deviation, gain, periodic }: Grain,
  seed: number,
): void {
  if (octaves <= 0 || deviation === 0) return;
  const noise = new Float32Array(out.length);
  const settings = { frequency: cells, octaves, gain, lacunarity: 2, fractal: 'fbm' } as const;
  fractalNoise(noise, at, { name: 'perlin', periodic }, settings, seed);
  // The octaves come with weights that sum to 1.
  let total = 0;
  for (let octave = 0; octave < octaves; octave++) total = 1 + gain * total;
  calculate('remap', noise, noise, 0.5, 0.5 + PERLIN_DEVIATION, 0, deviation * total);
  calculate('add', out, out, noise);
}
