// `render` against the JavaScript libraries, on one thread.
import { render } from 'terraloom';
import { firstTimes, graphOf, median, report, timesOf } from './measure.js';
import { fastNoise, FRACTAL, simplexNoise, SIZE } from './peers.js';
import { inNewProcess } from './processes.js';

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
  ['Simplex', plain('noise.simplex'), 'simplex-noise', simplexNoise, 15],
  ['Worley F1', plain('noise.worley'), 'fastnoise-lite', fastNoise('Cellular'), 14],
];

/** How many renders after a process's very first count as cold, and how many processes are timed. */
const [COLD_RENDERS, PROCESSES] = [10, 5];
const WAYS = ['new array', 'into'];

/** One case a process: a peer that has run other noise types is slower than a user would see it. */
const [index, coldWay] = process.argv.slice(2);
const [name, graph, peerName, peer, atLeast] = CASES[Number(index)];

function renderer(way) {
  const into = way === 'into' ? new Float32Array(SIZE * SIZE) : undefined;
  return (seed) => render(graph, { size: SIZE, seed, threads: 1, into });
}

if (coldWay) {
  console.log(JSON.stringify(await firstTimes(renderer(coldWay), 1 + COLD_RENDERS)));
} else {
  const runs = Array.from({ length: PROCESSES }, () =>
    WAYS.map((way) => inNewProcess(import.meta.url, index, way)),
  );
  // The peer comes last: a thread's first transfer of a buffer makes V8 drop the code that it has optimised.
  const warm = await timesOf([...WAYS.map(renderer), peer], { rounds: 9, warmUps: 3 });
  const theirs = median(warm.pop());
  const line = (label, times, target) => {
    const detail = `typical ${median(times).toFixed(1)} ms; best ${Math.min(...times).toFixed(1)} ms`;
    report(`  ${label}`, detail, theirs / median(times), 'x', target);
  };
  console.log(`${name}, against ${theirs.toFixed(0)} ms of ${peerName}`);
  line(
    'first render of a process',
    runs.flat().map(([first]) => first),
  );
  for (const [at, way] of WAYS.entries()) {
    line(
      `cold, ${way}`,
      runs.flatMap((run) => run[at].slice(1)),
    );
    line(`warm, ${way}`, warm[at], { atLeast });
  }
}
