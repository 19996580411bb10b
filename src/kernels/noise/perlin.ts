// Perlin noise as an ingredient of other kernels.
import { calculate } from '../math/arithmetic.ts';
import { areaOf, positionsOf, split } from '../sampling/area.ts';
import type { Positions } from '../sampling/field.ts';
import { countOf } from '../sampling/positions.ts';
import { fractalNoise } from './fractal.ts';
import type { Fractal } from './octaves.ts';

export interface PerlinSettings {
  frequency: number;
  octaves: number;
  gain?: number;
  fractal?: Fractal;
}

/** Perlin noise. Plain noise is centred on 0 and mostly within ±1; folded noise is in 0..1. */
export function perlinAt(
  at: Positions,
  { frequency, octaves, gain = 0.5, fractal = 'fbm' }: PerlinSettings,
  seed: number,
  out: Float32Array = new Float32Array(countOf(at)),
): Float32Array {
  const settings = { frequency: Math.min(frequency, 65536), octaves, gain, fractal, lacunarity: 2 };
  fractalNoise(out, at, { name: 'perlin' }, settings, seed);
  if (fractal === 'fbm') calculate('remap', out, out, 0.25, 0.75, -1, 1);
  return out;
}

/** The same over the whole world, `side` samples a side. */
export function perlinGrid(side: number, perlin: PerlinSettings, seed: number): Float32Array {
  const out = new Float32Array(side * side);
  for (const strip of split(areaOf(side), side, 256))
    out.set(perlinAt(positionsOf(strip), perlin, seed), strip.top * side);
  return out;
}
