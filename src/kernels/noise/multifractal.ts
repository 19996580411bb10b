// Musgrave's multifractals (Ebert et al. 2002, chapter 16): each octave is weighted by those before it, so the
// roughness varies with the height.
import { clamp } from '../math/scalar.ts';
import { hashPair } from '../random/hash.ts';
import type { Positions } from '../sampling/field.ts';
import { copyPositions, countOf, movePositions } from '../sampling/positions.ts';
import { listOctaves, placement } from './octaves.ts';
import { perlinAt } from './perlin.ts';

export interface MultifractalSettings {
  frequency: number;
  octaves: number;
  gain: number;
  lacunarity: number;
  offset: number;
}

/** Calls `join` with each octave's Perlin noise, within ±1, and its weight. */
function eachOctave(
  at: Positions,
  settings: MultifractalSettings,
  seed: number,
  join: (noise: Float32Array, weight: number) => void,
): void {
  const [moved, noise] = [copyPositions(at), new Float32Array(countOf(at))];
  for (const [octave, { frequency, weight }] of listOctaves({ ...settings, fractal: 'fbm' }).entries()) {
    const [east, south] = placement(seed, octave + 1);
    const shift = 1 / Math.max(frequency, 1);
    movePositions(moved, at, east * shift, south * shift);
    join(perlinAt(moved, { frequency, octaves: 1 }, hashPair(seed, octave), noise), weight);
  }
}

/** Low ground is smooth, and high ground rough. */
export function hybridMultifractal(
  out: Float32Array,
  at: Positions,
  settings: MultifractalSettings,
  seed: number,
): void {
  const { offset } = settings;
  const feedback = new Float32Array(out.length).fill(1);
  out.fill(0);
  eachOctave(at, settings, seed, (noise, weight) => {
    for (let index = 0; index < out.length; index++) {
      const signal = 0.6 * noise[index] + offset;
      out[index] += (weight * feedback[index] * signal) / (0.6 + offset);
      feedback[index] = clamp(feedback[index] * 1.25 * signal, 0, 1);
    }
  });
}

/** Crests where the noise passes 0, with the finer crests only on the coarser ones. */
export function ridgedMultifractal(
  out: Float32Array,
  at: Positions,
  settings: MultifractalSettings & { spread: number },
  seed: number,
): void {
  const { offset, spread } = settings;
  const feedback = new Float32Array(out.length).fill(1);
  out.fill(0);
  eachOctave(at, settings, seed, (noise, weight) => {
    for (let index = 0; index < out.length; index++) {
      const ridge = Math.max(0, 1 - (0.6 * Math.abs(noise[index])) / offset);
      const signal = ridge * ridge * feedback[index];
      out[index] += weight * signal;
      feedback[index] = Math.min(1, signal * spread);
    }
  });
}
