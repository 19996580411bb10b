// `render` against the JavaScript libraries, on one thread.
import { render } from 'terraloom';
import { graphOf, race, report } from './measure.js';
import { fastNoise, FRACTAL, simplexNoise, SIZE } from './peers.js';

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
  ['Perlin at warped positions', warped, 'fastnoise-lite', fastNoise('Perlin'), 12],
  ['Value', plain('noise.value'), 'fastnoise-lite', fastNoise('Value'), 30],
  ['Simplex', plain('noise.simplex'), 'simplex-noise', simplexNoise, 12],
  ['Worley F1', plain('noise.worley'), 'fastnoise-lite', fastNoise('Cellular'), 14],
];

/** One case a process: a peer that has run other noise types is slower than a user would see it. */
const [name, graph, peerName, peer, atLeast] = CASES[Number(process.argv[2])];
const [ours, theirs] = await race([(seed) => render(graph, { size: SIZE, seed, threads: 1 }), peer], {
  rounds: 9,
  warmUps: 3,
});
report(name, `${ours.toFixed(1)} ms; ${peerName} ${theirs.toFixed(0)} ms`, theirs / ours, 'x', { atLeast });
