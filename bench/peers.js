// The JavaScript libraries that we measure against: 1024 x 1024, 8 octaves.
import FastNoiseLite from 'fastnoise-lite';
import { createNoise2D } from 'simplex-noise';

export const SIZE = 1024;
export const FRACTAL = { frequency: 4, octaves: 8 };

// Each peer has its own loop, so that its call is inlined as it would be in a user's program.

export function fastNoise(type) {
  return (seed) => {
    const noise = new FastNoiseLite(seed);
    noise.SetNoiseType(FastNoiseLite.NoiseType[type]);
    noise.SetFractalType(FastNoiseLite.FractalType.FBm);
    noise.SetFractalOctaves(FRACTAL.octaves);
    noise.SetFrequency(FRACTAL.frequency / (SIZE - 1));
    const data = new Float32Array(SIZE * SIZE);
    for (let y = 0; y < SIZE; y++) for (let x = 0; x < SIZE; x++) data[y * SIZE + x] = noise.GetNoise(x, y);
    return data;
  };
}

/** Puts a time beside that of `fastNoise('Perlin')` in the same run, which shows how fast the machine was. */
export function besideReference(time, reference) {
  return `${time.toFixed(0)} ms; fastnoise-lite ${reference.toFixed(0)} ms`;
}

const simplex = createNoise2D();

export function simplexNoise() {
  const data = new Float32Array(SIZE * SIZE);
  for (let y = 0; y < SIZE; y++) {
    for (let x = 0; x < SIZE; x++) {
      let sum = 0;
      for (
        let octave = 0, scale = FRACTAL.frequency / (SIZE - 1), weight = 1;
        octave < FRACTAL.octaves;
        octave++, scale *= 2, weight /= 2
      ) {
        sum += weight * simplex(x * scale, y * scale);
      }
      data[y * SIZE + x] = sum;
    }
  }
  return data;
}
