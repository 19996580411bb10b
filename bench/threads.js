import { readFileSync } from 'node:fs';
import { parseGraph, render } from 'terraloom';
import { graphOf, race, report } from './measure.js';

const CASES = {
  Perlin: graphOf({ noise: { type: 'noise.perlin' } }, 'noise'),
  'first terrain': parseGraph(readFileSync(new URL('../graphs/first-terrain.json', import.meta.url))),
};

for (const [name, graph] of Object.entries(CASES)) {
  const run = (seed, threads) => render(graph, { size: 4097, seed, threads });
  // Two renders that share nothing show what this machine's second core is worth.
  const [one, two, pair] = await race([
    (seed) => run(seed, 1),
    (seed) => run(seed, 2),
    (seed) => Promise.all([run(seed, 1), run(-seed, 1)]),
  ]);
  report(`Two threads, ${name}`, `${two.toFixed(0)} ms; one thread ${one.toFixed(0)} ms`, one / two, 'x', {
    atLeast: 1.6,
  });
  report('  two whole renders side by side', `${pair.toFixed(0)} ms for both`, (2 * one) / pair, 'x');
}
