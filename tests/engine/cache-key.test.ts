// A result is cached under a key that must hold all that it depends on, and nothing else.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { registry } from '../../nodes/index.ts';
import { compile } from '../../src/engine/plan.ts';
import { packRaster } from '../../src/formats/packing.ts';
import { definePoint, field, wirePorts } from '../../src/graph/definition.ts';
import { renameNode } from '../../src/graph/edits.ts';
import { readGraph } from '../../src/graph/read.ts';
import { paintThumbnails } from '../../src/pictures/thumbnails.job.ts';
import { localEngine, watchedRegistry } from '../support/engine.ts';
import { graphOf } from '../support/graphs.ts';
import { around } from '../support/subjects.ts';

const level = (version, more) =>
  definePoint({
    type: 'level',
    version,
    inputs: {},
    outputs: { out: field('', '') },
    params: {},
    fillBatch: ({ outputs }) => outputs.out.fill(version),
    ...more,
  });
const { calls, nodes: known } = watchedRegistry(
  level(1, { superseded: { changes: 'It is higher.' } }),
  level(2),
);

const raster = (corner) => packRaster({ width: 2, height: 2, data: Float32Array.of(0, 0, 0, corner) });

/** Nodes of every kind, which between them read each setting of the world. */
const START = graphOf(
  {
    hills: { type: 'noise.perlin', params: { octaves: 2, seed: 0 } },
    ramp: { type: 'position.x' },
    map: { type: 'import.heightmap', params: { raster: raster(1) } },
    level: { type: 'level' },
    gap: { type: 'math.subtract', inputs: { a: 'hills', b: 'ramp' } },
    soft: { type: 'filter.smooth', params: { radius: 0.1 }, inputs: { in: 'gap' } },
    steep: { type: 'mask.slope', inputs: { in: 'hills' } },
    isle: { type: 'landform.island' },
    waves: { type: 'noise.spectral', params: { grid: 33 } },
    spread: { type: 'math.normalise', params: { grid: 17 }, inputs: { in: 'steep' } },
    bent: { type: 'transform.warp', inputs: { in: 'map.out', x: 'hills' } },
    raised: { type: 'subgraph', subgraph: 'lift', params: { amount: 1 }, inputs: { base: 'soft' } },
  },
  'raised',
  {
    version: 2,
    subgraphs: {
      lift: {
        params: { amount: ['sum.b'] },
        nodes: {
          base: { type: 'input' },
          sum: { type: 'math.add', inputs: { a: 'base' } },
          out: { type: 'output', inputs: { in: 'sum' } },
        },
      },
    },
  },
);
const start = () => ({ graph: readGraph(structuredClone(START), known), draft: Infinity });

const toggle = (holder, name, one, other) => (holder[name] = holder[name] === one ? other : one);

/** Each changes some node's result. A new setting of the world is tried without a line being added. */
const EDITS = {
  ...Object.fromEntries(
    Object.entries(start().graph.world).map(([name, value]) => [
      `the world's ${name}`,
      ({ graph }) => toggle(graph.world, name, value / 2, value),
    ]),
  ),
  "the graph's seed": ({ graph }) => graph.seed++,
  "a node's seed": ({ graph }) => graph.nodes.hills.params.seed++,
  'a number': ({ graph }) => toggle(graph.nodes.soft.params, 'radius', 0.2, 0.1),
  'a choice': ({ graph }) => toggle(graph.nodes.hills.params, 'fractal', 'ridged', 'billow'),
  'a file': ({ graph }) => toggle(graph.nodes.map.params, 'raster', raster(2), raster(1)),
  'a type': ({ graph }) => toggle(graph.nodes.ramp, 'type', 'position.y', 'position.x'),
  'a version': ({ graph }) => toggle(graph.nodes.level, 'version', 2, 1),
  'the source of a wire': ({ graph }) => toggle(graph.nodes.soft.inputs, 'in', 'level', 'gap'),
  'the port of a wire': ({ graph }) => toggle(graph.nodes.bent.inputs, 'in', 'map.missing', 'map.out'),
  'which input has which wire': ({ graph: { nodes } }) =>
    (nodes.gap.inputs = { a: nodes.gap.inputs.b, b: nodes.gap.inputs.a }),
  'which parameter has the wire': ({ graph: { nodes } }) =>
    (nodes.bent.inputs = { in: nodes.bent.inputs.in, [nodes.bent.inputs.x ? 'y' : 'x']: 'hills' }),
  'a bypass': ({ graph }) => toggle(graph.nodes.soft, 'bypassed', true, false),
  'an exposed parameter': ({ graph }) => graph.nodes.raised.params.amount++,
  'the inside of a subgraph': ({ graph }) =>
    toggle(graph.subgraphs.lift.nodes.sum, 'type', 'math.subtract', 'math.add'),
  'the grid of a draft': (session) => toggle(session, 'draft', 17, Infinity),
};

const reversed = (record) => Object.fromEntries(Object.entries(record).toReversed());

/** None changes any result. `node` is any node of the graph. */
const IDLE_EDITS = {
  move: (_graph, node) => (node.position = [5, 7]),
  annotate: (_graph, node) => Object.assign(node, { label: 'Mine', note: 'Later', collapsed: true }),
  describe: (graph) => Object.assign(graph, { title: 'Isle', description: 'Small.' }),
  rename: (graph, _node, id) => renameNode(graph, undefined, id, `${id}-2`, known),
  reorder(graph, node) {
    Object.assign(node, { params: reversed(node.params ?? {}), inputs: reversed(node.inputs ?? {}) });
    Object.assign(graph, { nodes: reversed(graph.nodes), world: reversed(graph.world) });
  },
  duplicate: (graph, node, id) => (graph.nodes[`${id}-copy`] = structuredClone(node)),
  'set a number that a wire overrides': (graph) =>
    Object.values(graph.nodes)
      .filter(({ type }) => type === 'math.subtract')
      .forEach((node) => (node.params = { a: 3 })),
};

/** Previews every output of every node, which leaves them all in the engine's caches. */
async function preview(engine, { graph, draft }) {
  const { plan, outputs } = compile(graph, known, draft);
  const sources = [...outputs.values()].flatMap(Object.values);
  const shading = { sun: [0, 0, 1], water: true, shadows: false };
  const pictures = await paintThumbnails(engine, plan, { sources, size: 9, shading }, { worker: 0 });
  expect(pictures.filter(({ error }) => error)).toEqual([]);
  // The samples alone: a picture also changes with the world when they do not.
  return pictures.map(({ heights }) => heights.join());
}

async function withEngine(work) {
  const engine = localEngine(known);
  return work(engine).finally(() => engine.threads.forEach((thread) => thread.terminate()));
}

const previewCold = (session) => withEngine((engine) => preview(engine, session));

test.each(Object.keys(EDITS))('after a change of %s, nothing stale comes from the cache', (name) =>
  withEngine(async (warm) => {
    const session = start();
    const before = await preview(warm, session);
    EDITS[name](session);
    const after = await previewCold(session);
    expect(after).not.toEqual(before);
    expect(await preview(warm, session)).toEqual(after);
  }),
);

test('after any run of edits, a warm engine gives what a cold one does', () =>
  withEngine((warm) =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.constantFrom(...Object.keys(EDITS)), { minLength: 2, maxLength: 6 }),
        async (names) => {
          const session = start();
          for (const name of names) {
            await preview(warm, session);
            EDITS[name](session);
          }
          expect(await preview(warm, session)).toEqual(await previewCold(session));
        },
      ),
      { numRuns: 15 },
    ),
  ));

test('edits that change no result recompute nothing', () =>
  withEngine(async (warm) => {
    calls.length = 0;
    await preview(warm, start());
    expect(calls).toContain('math.normalise');
    const anEdit = fc.tuple(fc.constantFrom(...Object.keys(IDLE_EDITS)), fc.nat());
    await fc.assert(
      fc.asyncProperty(
        fc.uniqueArray(anEdit, { minLength: 1, selector: ([name]) => name }),
        async (edits) => {
          const session = start();
          for (const [name, place] of edits) {
            const ids = Object.keys(session.graph.nodes);
            const id = ids[place % ids.length];
            IDLE_EDITS[name](session.graph, session.graph.nodes[id], id);
          }
          calls.length = 0;
          await preview(warm, session);
          expect(calls).toEqual([]);
        },
      ),
      { numRuns: 40 },
    );
  }));

test('every version, parameter and wire of every node is in its key', () => {
  const keys = registry.all.flatMap((definition) => {
    const graph = readGraph(around(definition, Object.keys(definition.outputs)[0], {}, []), registry);
    const { subject } = graph.nodes;
    const keyWith = (change) => {
      const nodes = { source: { type: 'position.x' }, subject: { ...subject, ...change } };
      return compile({ ...graph, nodes }, registry).plan.steps.find(({ path }) => path === 'subject')?.key;
    };
    // A key is made even for a value that is refused, so any other value will do.
    const changes = [
      {},
      ...Object.entries(definition.params).map(([name, param]) => ({
        params: { [name]: param.default + 1 },
      })),
      ...Object.keys(wirePorts(definition)).map((name) => ({ inputs: { [name]: 'source' } })),
    ];
    return changes.map((change) => [keyWith(change), `${definition.type} ${JSON.stringify(change)}`]);
  });
  expect(keys.length).toBeGreaterThan(3 * registry.all.length);
  const firstWith = new Map(keys.toReversed());
  expect(keys.filter(([key, name]) => firstWith.get(key) !== name)).toEqual([]);
});
