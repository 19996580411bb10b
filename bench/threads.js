import { readFileSync } from 'node:fs';
import { parseGraph, render } from 'terraloom';
import { graphOf, race, report } from './measure.js';

const CASES = {
  Perlin: graphOf({ noise: { type: 'noise.perlin' } }, 'noise'),
  'first terrain': parseGraph(readFileSync(new URL('../graphs/first-terrain.json', import.meta.url))),
};

for (const [name, graph] of Object.entries(CASES)) {
  const [one, two] = await race(
    [1, 2].map((threads) => (seed) => render(graph, { size: 4097, seed, threads })),
  );
  report(`Two threads, ${name}`, `${two.toFixed(0)} ms; one thread ${one.toFixed(0)} ms`, one / two, 'x', {
    atLeast: 1.6,
  });
}
