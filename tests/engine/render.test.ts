import { runInNewContext } from 'node:vm';
import { describe, expect, test, vi } from 'vitest';
import { registry } from '../../nodes/index.ts';
import { compile } from '../../src/engine/plan.ts';
import { definePoint, defineWorld, field } from '../../src/graph/definition.ts';
import { gridParam } from '../../src/graph/params.ts';
import { renderGraph } from '../../src/engine/render.ts';
import { readGraph } from '../../src/graph/read.ts';
import { rereadGraph } from '../../src/graph/reread.ts';
import { paintThumbnails } from '../../src/pictures/thumbnails.job.ts';
import { heights, localEngine, watchedRegistry } from '../support/engine.ts';
import { largestDifference, pick } from '../support/fields.ts';
import { chain, CONTRACT, graphOf } from '../support/graphs.ts';

const SHAPE = { label: 'Test', family: 'math', help: '', inputs: {}, outputs: { out: field('Out', '') } };

const BROKEN = definePoint({
  ...SHAPE,
  type: 'test.broken',
  params: {},
  evaluate() {
    throw new Error('Out of luck.');
  },
});

/** A world node that works until `gate.open` is set. */
function endless() {
  const gate = { open: false, steps: 0 };
  const definition = defineWorld({
    ...SHAPE,
    type: 'test.endless',
    params: { grid: gridParam(3, '') },
    *build() {
      for (; !gate.open; gate.steps++) yield 0.5;
      return { value: 3 };
    },
    keepsDetail: false,
    fillBatch: ({ outputs }, { value }) => void outputs.out.fill(value),
  });
  return {
    gate,
    engine: localEngine(watchedRegistry(definition).nodes),
    graph: graphOf({ slow: { type: 'test.endless' } }),
  };
}

test('the result is the same for any number of threads', async () => {
  const one = await heights(CONTRACT, 1100, { threads: 1 });
  for (const threads of [2, 5])
    expect(largestDifference(await heights(CONTRACT, 1100, { threads }), one)).toBe(0);
});

test('a region may lie beyond the world, and neighbours share their edge', async () => {
  const at = (x) => heights(CONTRACT, 50, { region: { x, y: -0.7, size: 0.3 } });
  const [west, east] = [await at(0.9), await at(1.2)];
  expect(west.filter((_, index) => index % 50 === 49)).toEqual(east.filter((_, index) => index % 50 === 0));
  expect(pick(west, 5, {})).not.toEqual(pick(east, 5, {}));
});

test('a chain as long as the limit evaluates', async () => {
  const [start, end] = [await heights(graphOf(chain(1)), 3), await heights(graphOf(chain(1999)), 3)];
  expect(
    largestDifference(
      end,
      start.map((value) => value + 1998),
    ),
  ).toBeLessThan(0.01);
});

test('the seed option stands for the seed in the file', async () => {
  expect(await heights(CONTRACT, 9, { seed: 99 })).toEqual(await heights({ ...CONTRACT, seed: 99 }, 9));
  expect(await heights(CONTRACT, 9, { seed: 2 ** 32 + 7 })).not.toEqual(await heights(CONTRACT, 9));
});

test.each([
  [{ size: 8194 }, /8194 is over the limit of 8193/],
  [{ size: 1 }, /"size": 1 is out of range/],
  [{ size: 10.5 }, /"size": expected a whole number/],
  [{ size: undefined }, /"size": expected a number/],
  [{ threads: 0 }, /"threads"/],
  [{ seed: NaN }, /"seed"/],
  [{ region: { x: 0, y: 0, size: 0 } }, /"region.size"/],
  [{ output: 'hieght' }, /no output "hieght". Did you mean "height"\?/],
])('options %j are refused before any work', async (options, message) => {
  const engine = localEngine();
  await expect(heights(CONTRACT, 9, options, engine)).rejects.toThrow(message);
  expect(engine.threads).toEqual([]);
});

test('a graph that is changed between two renders is read and checked again', async () => {
  const graph = readGraph(graphOf({ level: { type: 'math.constant' } }), registry);
  const [{ params }, first] = [graph.nodes.level, async () => (await heights(graph, 2))[0]];
  expect([await first(), rereadGraph(graph, registry) === rereadGraph(graph, registry)]).toEqual([0.5, true]);
  params.value = 0.25;
  expect(await first()).toBe(0.25);
  params.valeu = 1;
  await expect(first()).rejects.toThrow('Did you mean "value"?');
  delete params.valeu;
  delete params.value;
  expect(await first()).toBe(0.5);
  graph.nodes.height.inputs.in = 'gone';
  await expect(first()).rejects.toThrow('"gone"');
});

describe('the option "into"', () => {
  const engine = localEngine();
  const fill = (into, options = {}) =>
    renderGraph(engine, CONTRACT, { size: [40, 100], ...options }, { into });

  test.each([1, 3])(
    'fills just the given part of an array, again and again, on %i threads',
    async (threads) => {
      const memory = new Float32Array(4002).fill(-7);
      const into = memory.subarray(1, -1);
      for (const seed of [1, 2]) {
        expect((await fill(into, { seed, threads })).data).toBe(into);
        expect(into).toEqual(await heights(CONTRACT, [40, 100], { seed }));
      }
      expect([memory.length, memory[0], memory.at(-1)]).toEqual([4002, -7, -7]);
    },
  );

  test('does not share its spare buffers with a result', async () => {
    const kept = await heights(CONTRACT, [40, 100], { threads: 1 }, engine);
    const copy = kept.slice();
    await fill(new Float32Array(4000), { seed: 5, threads: 1 });
    expect(kept).toEqual(copy);
  });

  test('takes an array from another realm', async () => {
    const into = runInNewContext('new Float32Array(4000)');
    await fill(into);
    expect(Float32Array.from(into)).toEqual(await heights(CONTRACT, [40, 100]));
  });

  test('is left alone once the render is aborted', async () => {
    const [into, controller] = [new Float32Array(4000), new AbortController()];
    const onProgress = (done) => done > 0.6 && controller.abort();
    await expect(fill(into, { threads: 2, signal: controller.signal, onProgress })).rejects.toThrow(/abort/);
    into.fill(-7);
    await fill(undefined, { threads: 2 });
    expect(new Set(into)).toEqual(new Set([-7]));
  });

  test.each([
    [new Float64Array(4000), 'expected a Float32Array, but found Float64Array.'],
    [[], 'expected a Float32Array, but found Array.'],
    [null, 'expected a Float32Array, but found Null.'],
    [new Float32Array(4001), '40 x 100 samples need a length of 4000, but it has 4001.'],
  ])('refuses a wrong array (%#)', async (into, message) => {
    await expect(fill(into)).rejects.toThrow(`Option "into": ${message}`);
  });
});

describe('a node that fails', () => {
  const { nodes } = watchedRegistry(BROKEN);
  const content = graphOf({
    broken: { type: 'test.broken' },
    alien: { type: 'noise.perlim' },
    bare: { type: 'filter.smooth' },
    after: { type: 'math.abs', inputs: { in: 'broken' } },
    warped: { type: 'transform.warp', inputs: { in: 'broken' } },
    world: { type: 'math.normalise', inputs: { in: 'alien' } },
    fine: { type: 'math.constant' },
  });

  test('has its error, those after it name it, and the rest still evaluate', async () => {
    const { plan, outputs } = compile(readGraph(content, nodes), nodes);
    const ids = Object.keys(content.nodes);
    const results = await paintThumbnails(
      localEngine(nodes),
      plan,
      { sources: ids.map((id) => outputs.get(id).out), size: 9, shading: { sun: [0, 0, 1] } },
      {},
    );
    const broken = { path: 'broken', error: 'Out of luck.' };
    const alien = { path: 'alien', error: 'Unknown node type "noise.perlim". Did you mean "noise.perlin"?' };
    const bare = { path: 'bare', error: 'Nothing is wired to its input "in". Wire a node to it.' };
    expect(results.map((result) => result.extent ?? result)).toEqual([
      broken,
      alien,
      bare,
      broken,
      broken,
      alien,
      [0.5, 0.5],
      [0.5, 0.5],
    ]);
  });

  test('stops a render only if the output needs it', async () => {
    const engine = localEngine(nodes);
    expect([...(await heights(content, 2, {}, engine))]).toEqual([0.5, 0.5, 0.5, 0.5]);
    await expect(heights(graphOf(content.nodes, 'warped'), 200, { threads: 2 }, engine)).rejects.toThrow(
      'Node "broken": Out of luck.',
    );
  });
});

describe('long work', () => {
  test('reports progress that rises to 1', async () => {
    const reports = [];
    await heights({ ...CONTRACT, seed: 1234 }, 2000, {
      threads: 2,
      onProgress: (done) => reports.push(done),
    });
    expect(reports.length).toBeGreaterThan(4);
    expect(reports).toEqual([...new Set(reports)].toSorted((a, b) => a - b));
    expect([reports[0], reports.at(-1)]).toEqual([0, 1]);
  });

  test('stops when it is aborted, and leaves its worker fit for more', async () => {
    const { gate, engine, graph } = endless();
    const controller = new AbortController();
    const onProgress = (done) => done > 0 && controller.abort();
    await expect(heights(graph, 9, { signal: controller.signal, onProgress }, engine)).rejects.toMatchObject({
      name: 'AbortError',
    });
    await vi.waitFor(() => expect(engine.threads[0].busy).toBe(false), 10_000);
    expect(gate.steps).toBeGreaterThan(0);
    expect((await heights(graphOf({ c: { type: 'math.constant' } }), 2, {}, engine))[0]).toBe(0.5);
    expect(engine.threads.map((thread) => thread.ended)).toEqual([false]);
  });

  test('goes on for one caller when another gives up', async () => {
    const { gate, engine, graph } = endless();
    const controller = new AbortController();
    const [quitter, stayer] = [
      heights(graph, 2, { signal: controller.signal }, engine),
      heights(graph, 2, {}, engine),
    ];
    await vi.waitFor(() => expect(gate.steps).toBeGreaterThan(0), 10_000);
    controller.abort(new Error('Enough.'));
    await expect(quitter).rejects.toThrow('Enough.');
    gate.open = true;
    expect([...(await stayer)]).toEqual([3, 3, 3, 3]);
  });

  test('is taken over when its worker dies, and fails with the cause when that one dies too', async () => {
    for (const deaths of [1, 2]) {
      const { gate, engine, graph } = endless();
      const outcome = heights(graph, 2, {}, engine).then(
        (data) => data[0],
        (error) => error.message,
      );
      for (let index = 0; index < deaths; index++) {
        await vi.waitFor(() => expect(engine.threads[index]?.busy).toBe(true), 10_000);
        engine.threads[index].die('out of memory');
      }
      gate.open = true;
      expect(await outcome).toBe(deaths === 1 ? 3 : 'A worker stopped: out of memory.');
    }
  });
});
