// Perlin noise as an ingredient of other kernels.
import { remap } from '../math/operators.ts';
import { eachPoint, runDescription } from '../runtime/run.ts';
import { areaOf, positionsOf } from '../sampling/area.ts';
import type { Point } from '../sampling/field.ts';
import { noiseAt } from './fractal.ts';
import type { Fractal } from './octaves.ts';

export interface PerlinSettings {
  frequency: number;
  octaves: number;
  gain?: number;
  fractal?: Fractal;
}

/** Perlin noise. Plain noise is centred on 0 and mostly within ±1; folded noise is in 0..1. */
export function perlinAt(
  at: Point,
  { frequency, octaves, gain = 0.5, fractal = 'fbm' }: PerlinSettings,
  seed: number,
): number {
  'use float64';
  const settings = { frequency: Math.min(frequency, 65536), octaves, gain, fractal, lacunarity: 2 };
  const noise = noiseAt(at, { name: 'perlin' }, settings, seed);
  return fractal === 'fbm' ? remap(noise, 0.25, 0.75, -1, 1) : noise;
}

/** The same over the whole world, `side` samples a side. */
export function perlinGrid(side: number, perlin: PerlinSettings, seed: number): Float32Array {
  const out = new Float32Array(side * side);
  runDescription(perlinAt, out, eachPoint(positionsOf(areaOf(side))), perlin, seed);
  return out;
}
