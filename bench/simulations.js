// What a second thread gains in building world nodes. The renders are tiny, so that sampling does not count.
import { readFileSync } from 'node:fs';
import { parseGraph, render } from 'terraloom';
import { graphOf, race, report } from './measure.js';

const example = (name) => parseGraph(readFileSync(new URL(`../graphs/${name}.json`, import.meta.url)));
const eroded = (type, input) => ({ type, version: 2, params: { grid: 513 }, inputs: { in: input } });

const ONE = { hills: { type: 'noise.perlin' }, valleys: eroded('erosion.fluvial', 'hills') };
const TWO = {
  ...ONE,
  other: { type: 'noise.perlin', params: { seed: 1 } },
  ravines: eroded('erosion.fluvial', 'other'),
  sum: { type: 'math.add', inputs: { a: 'valleys', b: 'ravines' } },
};

for (const [name, graph, output] of [
  ['Two independent erosions', graphOf(TWO, 'sum')],
  ['One erosion of Perlin noise', graphOf(ONE, 'valleys')],
  ['Farmland, with its colours', example('farmland'), 'colour'],
  ['Fjords, with its colours', example('fjords'), 'colour'],
  ['Agent island', example('agent-island')],
]) {
  const on = (threads) => (seed) => render(graph, { size: 17, seed, output, threads });
  const [one, two] = await race([on(1), on(2)], { rounds: 5, warmUps: 1 });
  report(name, `${two.toFixed(0)} ms; one thread ${one.toFixed(0)} ms`, one / two, 'x');
}

// Two renders that share nothing show what this machine's second core is worth.
const alone = (seed) => render(graphOf(ONE, 'valleys'), { size: 17, seed, threads: 1 });
const [one, pair] = await race([alone, (seed) => Promise.all([alone(seed), alone(-seed)])], { rounds: 5 });
report('Two whole erosions side by side', `${pair.toFixed(0)} ms for both`, (2 * one) / pair, 'x');
