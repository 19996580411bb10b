import { expect, test } from 'vitest';
import { ResultCache } from '../../src/engine/cache.ts';
import { cacheBudget, defaultWorkers, mainCacheBudget } from '../../src/engine/memory.ts';
import { compile } from '../../src/engine/plan.ts';
import { readGraph } from '../../src/graph/read.ts';
import { areaOf } from '../../src/kernels/sampling/area.ts';
import { paintThumbnails } from '../../src/pictures/thumbnails.job.ts';
import { heights, localEngine, watchedRegistry } from '../support/engine.ts';
import { chain, CONTRACT, graphOf } from '../support/graphs.ts';

const LOOK = { sun: [0, 0, 1], water: true, shadows: false };

/** An editor in small: `change` edits the graph, previews every node, and tells which ones ran. */
async function previewing(content, memory) {
  const { calls, nodes } = watchedRegistry();
  const engine = localEngine(nodes, undefined, memory);
  const graph = readGraph(content, nodes);
  const change = async (edit) => {
    edit(graph);
    calls.length = 0;
    const { plan, outputs } = compile(graph, nodes);
    const sources = [...outputs.values()].map(({ out }) => out);
    const reliefs = await paintThumbnails(engine, plan, { sources, size: 65, shading: LOOK }, { worker: 0 });
    return { ran: calls.toSorted(), last: reliefs.at(-1).heights };
  };
  return { graph, change, first: await change(() => {}) };
}

test('an edit recomputes only what is downstream of it', async () => {
  const { change, first } = await previewing(CONTRACT);
  expect(first.ran).toEqual(['filter.smooth', 'fractal.diamond-square', 'math.add', 'noise.perlin']);
  expect((await change((graph) => (graph.nodes.soft.params.radius = 0.03))).ran).toEqual(['filter.smooth']);
  expect((await change((graph) => (graph.nodes.hills.params.gain = 0.4))).ran).toEqual([
    'filter.smooth',
    'math.add',
    'noise.perlin',
  ]);
  expect((await change((graph) => (graph.nodes.rough.params.decay = 0.9))).ran).toEqual([
    'filter.smooth',
    'fractal.diamond-square',
    'math.add',
  ]);
});

test('moving, labelling, renaming and going back to earlier values recompute nothing', async () => {
  const { change } = await previewing(CONTRACT);
  expect(
    (await change((graph) => Object.assign(graph.nodes.hills, { position: [9, 9], label: 'Mine' }))).ran,
  ).toEqual([]);
  const rename = ({ nodes }) => {
    nodes.other = nodes.hills;
    nodes.sum.inputs.a = 'other';
    delete nodes.hills;
  };
  expect((await change(rename)).ran).toEqual([]);
  await change((graph) => (graph.seed = 8));
  expect((await change((graph) => (graph.seed = 7))).ran).toEqual([]);
});

test('a preview from the cache equals a fresh export', async () => {
  const { graph, change } = await previewing({
    ...CONTRACT,
    nodes: { ...CONTRACT.nodes, sum: { type: 'math.min', inputs: { a: 'hills', b: 'rough' } } },
  });
  for (const radius of [0.2, 0.05, 0.6]) {
    const { last } = await change(({ nodes }) => (nodes.soft.params.radius = radius));
    expect(last).toEqual(await heights(graph, 65, {}, localEngine()));
  }
});

test('a world node is built once for all sizes, regions, threads and callers', async () => {
  const { calls, nodes } = watchedRegistry();
  const engine = localEngine(nodes);
  await Promise.all([33, 65, 300].map((size) => heights(CONTRACT, size, { threads: 3 }, engine)));
  await heights(CONTRACT, 33, { region: { x: 0.5, y: 0, size: 0.1 } }, engine);
  expect(calls.filter((type) => type === 'fractal.diamond-square')).toHaveLength(1);
});

test.each([
  [
    'filters that each read the last twice',
    (previous, index) =>
      index % 2
        ? { type: 'filter.smooth', params: { radius: 0.01 }, inputs: { in: previous } }
        : { type: 'math.max', inputs: { a: previous, b: `n${index - 2}` } },
  ],
  [
    'warps that steer by their own input',
    (previous) => ({
      type: 'transform.warp',
      params: { strength: 0.01 },
      inputs: { in: previous, x: previous, y: previous },
    }),
  ],
  ['world nodes', (previous) => ({ type: 'math.normalise', params: { grid: 17 }, inputs: { in: previous } })],
])('a chain of 40 %s takes work in line with its length', async (_name, link) => {
  const { calls, nodes } = watchedRegistry();
  await heights(graphOf(chain(41, link)), 17, {}, localEngine(nodes));
  expect(calls.length).toBeLessThan(3 * 41);
});

test('the cache keeps to its budget, and drops the least recently used first', () => {
  const area = areaOf(100);
  const cache = new ResultCache(130_000);
  const keep = (key) => cache.keepFields(key, { area, ports: { out: new Float32Array(10_000) } });
  ['a', 'b', 'c'].forEach(keep);
  cache.fields('a', area);
  keep('d');
  expect(['a', 'b', 'c', 'd'].filter((key) => cache.fields(key, area))).toEqual(['a', 'c', 'd']);
  cache.resize(90_000);
  expect(['a', 'c', 'd'].filter((key) => cache.fields(key, area))).toEqual(['c', 'd']);
});

const GIGABYTE = 1024 ** 3;

test('the caches together fit in a quarter of any device, and have their full size on a large one', () => {
  const budgets = (memory, workers) => [
    mainCacheBudget(memory),
    ...Array.from({ length: workers }, (_, slot) => cacheBudget(memory, workers, slot)),
  ];
  for (const memory of [0.25, 1, 2, 4, 8, 16, 64].map((gigabytes) => gigabytes * GIGABYTE)) {
    for (const workers of [2, 3, 8, 16, 256]) {
      const all = budgets(memory, workers);
      expect(all.reduce((sum, budget) => sum + budget)).toBeLessThanOrEqual(memory / 4);
      expect(all.every((budget) => Number.isInteger(budget) && budget > 0)).toBe(true);
    }
  }
  expect(new Set(budgets(32 * GIGABYTE, 16))).toEqual(new Set([GIGABYTE / 4]));
  expect([1, 2, 64].map((gigabytes) => defaultWorkers(32, gigabytes * GIGABYTE))).toEqual([4, 8, 16]);
});

test('on a device with no room to cache, previews are computed again, and are the same', async () => {
  const { change, first } = await previewing(CONTRACT, 100_000);
  const again = await change(() => {});
  expect(again.ran).toContain('noise.perlin');
  expect(again.last).toEqual(first.last);
});
