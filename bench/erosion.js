// Erosion on one thread, beside one Perlin heightmap from fastnoise-lite.
import { readFileSync } from 'node:fs';
import { parseGraph, render } from 'terraloom';
import { graphOf, race, report } from './measure.js';
import { besideReference, fastNoise } from './peers.js';

const erode = (grid) => (seed) => {
  const nodes = {
    noise: { type: 'noise.perlin' },
    rivers: { type: 'erosion.fluvial', version: 2, params: { grid }, inputs: { in: 'noise' } },
  };
  return render(graphOf(nodes, 'rivers'), { size: grid, seed, threads: 1 });
};

/** On a plain slope, which costs next to nothing itself. */
const detail = (seed) => {
  const nodes = {
    slope: { type: 'position.x' },
    detail: { type: 'erosion.detail', inputs: { in: 'slope' } },
  };
  return render(graphOf(nodes, 'detail'), { size: 1000, seed, threads: 1 });
};

const example = (path) => {
  const graph = parseGraph(readFileSync(new URL(`../${path}`, import.meta.url)));
  return (seed) => render(graph, { size: 4097, seed, threads: 1 });
};

const [peer, small, large, gullies] = await race([fastNoise('Perlin'), erode(513), erode(1025), detail], {
  rounds: 5,
  warmUps: 1,
});
report('River erosion at 513', besideReference(small, peer), small / peer, 'x');
report('River erosion at 1025', besideReference(large, peer), large / peer, 'x', { atMost: 10 });
report(
  'River erosion, 1025 against 513',
  `${large.toFixed(0)} ms against ${small.toFixed(0)} ms`,
  large / small,
  'x',
  { atMost: 5 },
);
report('Erosion detail, a million samples', besideReference(gullies, peer), gullies / peer, 'x', {
  atMost: 1.5,
});

const [now, first] = await race(['graphs/alpine.json', 'tests/frozen/alpine.json'].map(example), {
  rounds: 3,
  warmUps: 0,
});
report(
  'Alpine at 4097',
  `${now.toFixed(0)} ms; with version 1 nodes ${first.toFixed(0)} ms`,
  now / first,
  'x',
  { atMost: 2 },
);
