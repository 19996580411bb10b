// `render` against the JavaScript libraries: 1024 x 1024, 8 octaves, one thread.
import FastNoiseLite from 'fastnoise-lite';
import { createNoise2D } from 'simplex-noise';
import { render } from 'terraloom';
import { graphOf, race, report } from './measure.js';

const SIZE = 1024;
const FRACTAL = { frequency: 4, octaves: 8 };

// Each peer has its own loop, so that its call is inlined as it would be in a user's program.

function fastNoise(type) {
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

const simplex = createNoise2D();

function simplexNoise() {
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

const plain = (type, params) => graphOf({ noise: { type, params: { ...FRACTAL, ...params } } }, 'noise');

// The peer's time is for unwarped noise; ours includes the two fields that steer the warp.
const warped = graphOf(
  {
    noise: { type: 'noise.perlin', params: FRACTAL },
    x: { type: 'noise.perlin', params: { octaves: 1, seed: 1 } },
    y: { type: 'noise.perlin', params: { octaves: 1, seed: 2 } },
    warp: { type: 'transform.warp', params: { strength: 0.1 }, inputs: { in: 'noise', x: 'x', y: 'y' } },
  },
  'warp',
);

const CASES = [
  ['Perlin', plain('noise.perlin'), 'fastnoise-lite', fastNoise('Perlin'), 30],
  ['Perlin at warped positions', warped, 'fastnoise-lite', fastNoise('Perlin'), 8],
  ['Value', plain('noise.value'), 'fastnoise-lite', fastNoise('Value'), 30],
  ['Simplex', plain('noise.simplex'), 'simplex-noise', simplexNoise, 7],
  ['Worley F1', plain('noise.worley'), 'fastnoise-lite', fastNoise('Cellular'), 10],
];

/** One case a process: a peer that has run other noise types is slower than a user would see it. */
const [name, graph, peerName, peer, atLeast] = CASES[Number(process.argv[2])];
const [ours, theirs] = await race([(seed) => render(graph, { size: SIZE, seed, threads: 1 }), peer], {
  rounds: 9,
  warmUps: 3,
});
report(name, `${ours.toFixed(1)} ms; ${peerName} ${theirs.toFixed(0)} ms`, theirs / ours, 'x', { atLeast });
