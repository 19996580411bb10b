// World nodes on several threads: which are built at once, and that no bit depends on it.
import { setImmediate } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { registry } from '../../nodes/index.ts';
import { buildTasks, sharedInputs } from '../../src/engine/build-order.ts';
import { inLanes } from '../../src/engine/lanes.ts';
import { mostBuilds } from '../../src/engine/memory.ts';
import { worldSteps } from '../../src/engine/plan.ts';
import { planOutput } from '../../src/engine/render.ts';
import { readGraph } from '../../src/graph/read.ts';
import { heights, localEngine, registryWith, watchedRegistry } from '../support/engine.ts';
import { largestDifference } from '../support/fields.ts';
import { graphOf } from '../support/graphs.ts';

const noise = (seed) => ({ type: 'noise.perlin', params: { seed, octaves: 3 } });
const thermal = (input) => ({ type: 'erosion.thermal', params: { grid: 33 }, inputs: { in: input } });
const normalise = (input, grid = 513) => ({
  type: 'math.normalise',
  params: { grid },
  inputs: { in: input },
});
const add = (a, b) => ({ type: 'math.add', inputs: { a, b } });
const planOf = (nodes) => planOutput(readGraph(graphOf(nodes), registry), undefined, registry);

/** Two simulations side by side, a twin of one, and a third after them all. */
const FORK = {
  a: noise(1),
  b: noise(2),
  left: thermal('a'),
  twin: thermal('a'),
  right: thermal('b'),
  pair: add('left', 'twin'),
  all: add('pair', 'right'),
  last: thermal('all'),
};

/** Tasks that end when the test says so. */
function heldTasks(tasks, lanes, control = {}) {
  const started = new Map();
  const run = (index, { signal }) =>
    new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
      started.set(index, { resolve, reject, signal });
    });
  return { started, done: inLanes(tasks, lanes, control, run) };
}

describe('lanes', () => {
  const TASKS = [{ weight: 1 }, { weight: 1, after: [0] }, { weight: 1 }, { weight: 5 }];

  test('pass over a task that must wait, and never run more than they may', async () => {
    const reports = [];
    const { started, done } = heldTasks(TASKS, 2, { onProgress: (share) => reports.push(8 * share) });
    const seen = [[...started.keys()]];
    for (const index of [2, 0, 3, 1]) {
      started.get(index).resolve();
      await setImmediate();
      seen.push([...started.keys()]);
    }
    await done;
    expect(seen.slice(0, 3)).toEqual([
      [0, 2],
      [0, 2, 3],
      [0, 2, 3, 1],
    ]);
    expect(reports).toEqual([1, 2, 7, 8]);
  });

  test.each(['a failure', 'the signal'])('are all stopped by %s', async (cause) => {
    const controller = new AbortController();
    const { started, done } = heldTasks(TASKS, 2, { signal: controller.signal });
    if (cause === 'the signal') controller.abort(new Error('Enough.'));
    else started.get(2).reject(new Error('Enough.'));
    await expect(done).rejects.toThrow('Enough.');
    expect([started.size, started.get(0).signal.aborted]).toEqual([2, true]);
  });
});

test('a world node waits for those upstream of it and for its twin, and for no other', () => {
  const { plan, source } = planOf(FORK);
  const steps = worldSteps(plan, [source.step], registry);
  const nameAt = (order) => plan.steps[steps[order]].path;
  const waits = buildTasks(plan, steps).map(({ after }, order) => [
    nameAt(order),
    after.map(nameAt).toSorted(),
  ]);
  expect(Object.fromEntries(waits)).toEqual({
    left: [],
    twin: ['left'],
    right: [],
    last: ['left', 'right', 'twin'],
  });
});

test('independent world nodes go to different workers, once each, and give the bits of one thread', async () => {
  const { calls, nodes } = watchedRegistry();
  const engine = localEngine(nodes);
  // So few rows are one band, which needs no second worker.
  const many = await heights(graphOf(FORK), 17, { threads: 3 }, engine);
  expect([engine.threads.length, calls.filter((type) => type === 'erosion.thermal').length]).toEqual([2, 3]);
  expect(many).toEqual(await heights(graphOf(FORK), 17, { threads: 1 }));
});

test('large grids are built one at a time on a device with little memory', async () => {
  expect([mostBuilds(2 ** 31, 2049), mostBuilds(2 ** 33, 2049)]).toEqual([1, 6]);
  const engine = localEngine(registry, undefined, 400_000);
  await heights(graphOf(FORK), 17, { threads: 3 }, engine);
  expect(engine.threads.length).toBe(1);
});

describe('the input of a world node', () => {
  const SOFT = { a: noise(1), soft: { type: 'filter.smooth', inputs: { in: 'a' } } };

  test.each([
    ['is shared on a large grid', { ...SOFT, last: normalise('soft') }, ['in']],
    ['is not on a small one', { ...SOFT, last: normalise('soft', 257) }, []],
    ['is not in a chain', { ...SOFT, first: thermal('soft'), last: normalise('first') }, []],
  ])('%s', (_, nodes, names) => {
    const { plan } = planOf(nodes);
    const last = plan.steps.findIndex(({ path }) => path === 'last');
    expect(sharedInputs({ plan, worlds: new Map() }, last, registry).map(([name]) => name)).toEqual(names);
  });

  test('gives the same bits when it is sampled in bands', async () => {
    const graph = graphOf({
      ...SOFT,
      last: { type: 'water.fill', params: { grid: 513 }, inputs: { in: 'soft' } },
    });
    const engine = localEngine();
    const many = await heights(graph, 31, { threads: 3 }, engine);
    expect([engine.threads.length, largestDifference(many, await heights(graph, 31))]).toEqual([3, 0]);
  });

  test('names the node that fails in a band', async () => {
    const broken = {
      ...registry.find({ type: 'filter.smooth' }),
      filter() {
        throw new Error('Out of luck.');
      },
    };
    const engine = localEngine(registryWith(broken));
    await expect(
      heights(graphOf({ ...SOFT, last: normalise('soft') }), 9, { threads: 2 }, engine),
    ).rejects.toThrow('Node "soft": Out of luck.');
  });
});
