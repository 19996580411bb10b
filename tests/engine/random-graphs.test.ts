import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { registry } from '../../nodes/index.ts';
import { planOutput } from '../../src/engine/render.ts';
import { readGraph } from '../../src/graph/read.ts';
import { sunAt } from '../../src/pictures/shadow.ts';
import { paintThumbnails } from '../../src/pictures/thumbnails.job.ts';
import { heights, localEngine } from '../support/engine.ts';
import { largestDifference, pick } from '../support/fields.ts';
import { graphWith } from '../support/random-graphs.ts';

const DEFINITIONS = registry.all;
const RUNS = Number(process.env.GRAPHS ?? 3 * DEFINITIONS.length);
const SIZE = 65;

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
