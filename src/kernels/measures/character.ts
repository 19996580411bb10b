// The statistics by which two terrains are of one kind, wherever their hills stand and however tall they are.
import { calculate } from '../math/arithmetic.ts';
import { fourierMagnitudes } from '../math/fourier.ts';
import type { Coroutine } from '../runtime/coroutine.ts';
import { slopesOf } from './access.ts';
import { percentilesOf } from './percentiles.ts';
import { textureDistance, textureOf, type Texture } from './texture.ts';

/** All of heights with mean 0 and deviation 1. */
export interface Character {
  /** Percentiles. */
  heights: Float32Array;
  /** Logarithms of percentiles. */
  slopes: Float32Array;
  /** Logarithms of the power in each octave. */
  spectrum: Float32Array;
  /** Only of a landscape, or of a place that landscapes are to be like. */
  texture?: Texture;
}

const SHARES = Float32Array.from({ length: 16 }, (_, index) => (index + 0.5) / 16);

function standardised(field: Float32Array): Float32Array {
  let sum = 0;
  for (let at = 0; at < field.length; at++) sum += field[at];
  const mean = sum / field.length;
  let squares = 0;
  for (let at = 0; at < field.length; at++) squares += (field[at] - mean) * (field[at] - mean);
  const result = new Float32Array(field.length);
  calculate('subtract', result, field, mean);
  calculate('divide', result, result, Math.sqrt(squares / field.length));
  return result;
}

/** `floor` keeps the logarithm of nothing from outweighing all else. */
function logarithms(values: Float32Array, floor: number): Float32Array {
  calculate('add', values, values, floor);
  calculate('log', values, values);
  return values;
}

/** Fading the edges (Welch's window) keeps the jump between opposite ones out of the spectrum. */
function faded(field: Float32Array): Float32Array {
  const side = Math.sqrt(field.length);
  const fade = Float32Array.from(
    { length: side },
    (_, index) => 4 * (index / (side - 1)) * (1 - index / (side - 1)),
  );
  const result = new Float32Array(field.length);
  for (let row = 0, at = 0; row < side; row++)
    for (let column = 0; column < side; column++, at++) result[at] = field[at] * fade[column] * fade[row];
  return result;
}

/** `sizes` are those of an unshifted spectrum. */
function octavePowers(sizes: Float32Array): Float32Array {
  const side = Math.sqrt(sizes.length);
  const powers = new Float32Array(31 - Math.clz32(side >> 1));
  for (let row = 0, at = 0; row < side; row++) {
    const ky = Math.min(row, side - row);
    for (let column = 0; column < side; column++, at++) {
      const kx = Math.min(column, side - column);
      const octave = (31 - Math.clz32(kx * kx + ky * ky)) >> 1;
      if (at > 0 && octave < powers.length) powers[octave] += (sizes[at] * sizes[at]) / sizes.length;
    }
  }
  return powers;
}

export function* characterOf(field: Float32Array): Coroutine<Character> {
  const heights = standardised(field);
  return {
    heights: SHARES.map(percentilesOf(heights)),
    slopes: logarithms(SHARES.map(percentilesOf(slopesOf(heights, 1))), 0.5),
    spectrum: logarithms(octavePowers(yield* fourierMagnitudes(faded(heights))), 1e-6),
  };
}

/** With its texture. It takes the sea's surface and not its floor, as most elevation files do. */
export function* landCharacterOf(field: Float32Array, seaLevel: number): Coroutine<Character> {
  const land = field.map((height) => Math.max(height, seaLevel));
  return { ...(yield* characterOf(land)), texture: textureOf(land) };
}

/** 0 for terrains of the same character, and about 1 for quite different ones. Both were sampled at one size. */
export function characterDistance(a: Character, b: Character): number {
  const gap = (part: 'heights' | 'slopes' | 'spectrum'): number =>
    a[part].reduce((sum, value, index) => sum + Math.abs(value - b[part][index]), 0) / a[part].length;
  // Power is amplitude squared, so its logarithm moves twice as far as the slopes' does.
  const distance = (2 * gap('heights') + gap('slopes') + gap('spectrum') / 2) / 3;
  // Those three depend much on a few large hills, which another seed moves.
  return a.texture && b.texture ? distance / 2 + textureDistance(a.texture, b.texture) : distance;
}
