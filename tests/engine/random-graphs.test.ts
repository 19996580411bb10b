import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { registry } from '../../nodes/index.ts';
import { planOutput } from '../../src/engine/render.ts';
import { mainInputs, wirePorts } from '../../src/graph/definition.ts';
import { readGraph } from '../../src/graph/read.ts';
import { Random } from '../../src/kernels/random/random.ts';
import { sunAt } from '../../src/pictures/shadow.ts';
import { paintThumbnails } from '../../src/pictures/thumbnails.job.ts';
import { heights, localEngine } from '../support/engine.ts';
import { largestDifference, pick } from '../support/fields.ts';
import { graphOf } from '../support/graphs.ts';

const DEFINITIONS = registry.all;
const RUNS = Number(process.env.GRAPHS ?? 3 * DEFINITIONS.length);
const SIZE = 65;

/** Anywhere on its slider. What only costs time is kept small. */
function valueFor(name, param, random) {
  if (param.kind === 'choice') return random.pick(Object.keys(param.options));
  if (param.kind === 'text') return param.default;
  if (name === 'grid') return 12 + random.below(30);
  if (name === 'effort') return 0.02;
  const value = random.chance(0.2) ? random.pick(param.slider) : random.between(...param.slider);
  return random.chance(0.4) ? param.default : param.integer ? Math.round(value) : value;
}

/** The types in a row, each wired mostly to the ones just before it. */
function graphWith(definitions, seed) {
  const random = new Random(seed);
  const nodes = {};
  const given = { field: [], colour: [], tiles: [], volume: [] };
  const starters = ['noise.perlin', 'colour.gradient', 'dungeon.from-mask'].map((type) =>
    registry.find({ type }),
  );
  let last;
  for (const [index, definition] of [...starters, ...definitions].entries()) {
    const wired = Object.entries(wirePorts(definition)).filter(
      ([name]) =>
        index > 0 &&
        random.chance(name in definition.inputs ? 1 : name in mainInputs(definition) ? 0.8 : 0.15),
    );
    nodes[`n${index}`] = {
      type: definition.type,
      version: definition.version,
      params: Object.fromEntries(
        Object.entries(definition.params).map(([name, param]) => [name, valueFor(name, param, random)]),
      ),
      inputs: Object.fromEntries(
        wired.map(([name, { type }]) => [name, random.pick(given[type].slice(random.chance(0.8) ? -1 : 0))]),
      ),
    };
    for (const [port, { type }] of random.shuffle(Object.entries(definition.outputs)))
      given[type].push((last = `n${index}.${port}`));
  }
  return graphOf(nodes, last, { seed });
}

test(
  'a random graph renders finite values or names its fault, and the same for any threads, cache and tiles @slow',
  { timeout: 3_000_000 },
  async () => {
    const warm = localEngine();
    let [count, rendered] = [0, 0];
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.constantFrom(...DEFINITIONS), { minLength: 1, maxLength: 6 }),
        fc.nat(),
        async (definitions, seed) => {
          // Each type has its turn at the end, where it is sure to be evaluated.
          const graph = graphWith([...definitions, DEFINITIONS[count++ % DEFINITIONS.length]], seed);
          const cold = localEngine();
          const whole = await heights(graph, SIZE, { threads: 1 }, cold).catch((error) => error);
          for (const thread of cold.threads) thread.terminate();
          const context = JSON.stringify(graph);
          expect(whole.message ?? 'Rendered', context).toMatch(
            /^Rendered$|^Node "n\d+": (Unsatisfiable|No heightmap|A tileable noise|The nodes after it)/,
          );
          if (whole instanceof Error) return;
          rendered++;
          expect(whole.every(Number.isFinite), context).toBe(true);

          // Previews leave every node's result in the cache, at this size and another.
          const { plan, source } = planOutput(readGraph(graph, registry), undefined, registry);
          for (const size of [33, SIZE])
            await paintThumbnails(
              warm,
              plan,
              { sources: [source], size, shading: { sun: sunAt(0, 45), water: false, shadows: false } },
              { worker: 0 },
            );
          expect(largestDifference(await heights(graph, SIZE, { threads: 3 }, warm), whole), context).toBe(0);
          for (const [x, y] of [
            [0, 0],
            [1, 0],
            [1, 1],
          ]) {
            const tile = await heights(graph, 33, { region: { x: x / 2, y: y / 2, size: 0.5 } }, warm);
            expect(largestDifference(tile, pick(whole, 33, { left: 32 * x, top: 32 * y })), context).toBe(0);
          }
        },
      ),
      { numRuns: RUNS, endOnFailure: true },
    );
    expect(rendered).toBeGreaterThan(0.9 * RUNS);
  },
);
