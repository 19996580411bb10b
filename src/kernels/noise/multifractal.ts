// Musgrave's multifractals (Ebert et al. 2002, chapter 16): each octave is weighted by those before it, so the
// roughness varies with the height.
'use float64';
import { float32 } from '../../language/intrinsics.ts';
import { clamp } from '../math/scalar.ts';
import { hashPair } from '../random/hash.ts';
import type { Point } from '../sampling/field.ts';
import { moved } from '../sampling/positions.ts';
import { FINEST_FREQUENCY, placement, totalWeight } from './octaves.ts';
import { perlinAt } from './perlin.ts';

export interface MultifractalSettings {
  frequency: number;
  octaves: number;
  gain: number;
  lacunarity: number;
  offset: number;
}

/** Takes an octave's noise, within ±1, its weight and the last one's feedback. Gives what it adds, and its own feedback. */
type Join = (noise: number, weight: number, feedback: number) => [added: number, feedback: number];

function multifractal(at: Point, settings: MultifractalSettings, seed: number, join: Join): number {
  const total = totalWeight(settings);
  let [sum, feedback, weight, frequency] = [0, 1, 1, settings.frequency];
  for (let octave = 0; octave < settings.octaves && frequency <= FINEST_FREQUENCY; octave++) {
    const { offsetX, offsetY } = placement(seed, octave + 1);
    const shift = 1 / Math.max(frequency, 1);
    const noise = perlinAt(
      moved(at, offsetX * shift, offsetY * shift),
      { frequency, octaves: 1 },
      hashPair(seed, octave),
    );
    const [added, passed] = join(noise, weight / total, feedback);
    sum = float32(sum + added);
    feedback = float32(passed);
    weight *= settings.gain;
    frequency *= settings.lacunarity;
  }
  return sum;
}

/** Low ground is smooth, and high ground rough. */
export function hybridMultifractal(at: Point, settings: MultifractalSettings, seed: number): number {
  return multifractal(at, settings, seed, (noise, weight, feedback) => {
    const signal = 0.6 * noise + settings.offset;
    return [(weight * feedback * signal) / (0.6 + settings.offset), clamp(feedback * 1.25 * signal, 0, 1)];
  });
}

/** Crests where the noise passes 0, with the finer crests only on the coarser ones. */
export function ridgedMultifractal(
  at: Point,
  settings: MultifractalSettings & { spread: number },
  seed: number,
): number {
  return multifractal(at, settings, seed, (noise, weight, feedback) => {
    const ridge = Math.max(0, 1 - (0.6 * Math.abs(noise)) / settings.offset);
    const signal = ridge * ridge * feedback;
    return [weight * signal, Math.min(1, signal * settings.spread)];
  });
}
