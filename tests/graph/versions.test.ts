import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/engine/plan.ts';
import { fragmentOf, graphInFragment } from '../../src/formats/link.ts';
import { definePoint, field, mask, wirePorts } from '../../src/graph/definition.ts';
import { addNode } from '../../src/graph/edits.ts';
import { graphSchema } from '../../src/graph/json-schema.ts';
import { choice, integer, operand } from '../../src/graph/params.ts';
import { checkGraph, readGraph, readGraphText } from '../../src/graph/read.ts';
import { Registry } from '../../src/graph/registry.ts';
import { Vocabulary } from '../../src/graph/syntax/vocabulary.ts';
import { changesSince, outdatedNodes, upgradeNodes } from '../../src/graph/upgrade.ts';
import { writeGraph } from '../../src/graph/write.ts';
import { fill } from '../../src/kernels/sampling/field.ts';
import { heights, localEngine, registryWith } from '../support/engine.ts';
import { graphOf } from '../support/graphs.ts';

const type = 'math.level';
const port = field('', '');
const styles = (options) => choice({ label: '', help: '', default: 'plain', options });

/** Each version gives its number, at every output. */
const level = (version, rest) =>
  definePoint({
    type,
    version,
    label: 'Level',
    family: 'math',
    help: '',
    inputs: {},
    fillBatch: ({ outputs }) => Object.values(outputs).forEach((out) => fill(out, version)),
    ...rest,
  });

const V1 = level(1, {
  superseded: { changes: 'Renames.', renamed: { amount: 'strength', out: 'land' } },
  outputs: { out: port, side: mask('', '') },
  params: {
    amount: operand('', 1, ''),
    extra: operand('', 0, ''),
    count: integer('', 5, '', [0, 100]),
    style: styles({ plain: '', fancy: '' }),
  },
});
const V3 = level(3, {
  outputs: { flow: mask('', ''), land: port },
  params: { strength: operand('', 2, ''), count: integer('', 7, '', [0, 10]), style: styles({ plain: '' }) },
});
const V2 = level(2, {
  ...V3.spec,
  version: 2,
  superseded: { changes: 'Is faster.' },
  fillBatch: ({ outputs }) => fill(outputs.flow, 2),
});

const registry = registryWith(V3, V1, V2);
const engine = localEngine(registry);
const written = (graph) => JSON.parse(writeGraph(readGraph(graph, registry), registry));
const valueOf = async (graph) => (await heights(graph, 2, {}, engine))[0];
const inSubgraph = (nodes, params, values) =>
  graphOf({ group: { type: 'subgraph', subgraph: 'inner', params: values } }, 'group', {
    subgraphs: { inner: { params, nodes: graphOf(nodes).nodes } },
  });

function upgraded(given, chosen) {
  const graph = checkGraph(given, registry);
  const losses = upgradeNodes(graph, outdatedNodes(graph, registry, chosen), registry);
  return { ...written(graph), losses };
}

describe('a node', () => {
  test('is evaluated as the version that it names, and as the first if it names none', async () => {
    const values = [];
    for (const version of [undefined, 1, 2, 3]) values.push(await valueOf(graphOf({ a: { type, version } })));
    expect(values).toEqual([1, 1, 2, 3]);
  });

  test.each([4, 0, -1, 1.5, '2', 'beta', [1], true])(
    'of version %j is kept, and never evaluated',
    async (version) => {
      const node = { type, version, params: { later: [1, 2] }, inputs: { other: 'x.out' } };
      const graph = graphOf({ x: { type: 'position.x' }, a: node });
      expect(written(graph)).toMatchObject({ version: 2 });
      expect(written(graph).nodes.a).toEqual(node);
      expect(upgraded(graph).nodes.a).toEqual(node);
      await expect(valueOf(graph)).rejects.toThrow(
        /Node "a": Unknown version .* of node type "math.level".* versions 1 to 3/,
      );
    },
  );

  test.each(['output', 'input', 'subgraph'])('of type %s has versions like any other', async (name) => {
    const graph = inSubgraph({ x: { type: 'position.x' } });
    graph.nodes.group = { type: name, version: 2, subgraph: 'inner', inputs: { in: 'x' } };
    graph.nodes.x = { type: 'position.x' };
    expect(written(graph).version).toBe(2);
    await expect(valueOf(graph)).rejects.toThrow(/Node "group": Unknown version 2/);
  });

  test('is added at its newest version, but an expression keeps the first', () => {
    const nodes = {};
    expect(nodes[addNode(nodes, registry.newestOf(type), [0, 0])]).toMatchObject({
      version: 3,
      params: { count: 7 },
    });
    expect(nodes[addNode(nodes, registry.newestOf('position.x'), [0, 0])]).not.toHaveProperty('version');
    expect(new Vocabulary([['level', type]], registry).named('level').definition).toBe(V1);
    expect(registry.newest.filter((definition) => definition.type === type)).toEqual([V3]);
  });

  test('has the cache key that it was released with, which manifests of tiles depend on', () => {
    const graph = readGraph(graphOf({ a: { type: 'noise.perlin', version: 1 } }), registry);
    expect(compile(graph, registry).plan.steps[0].key).toBe('55d4b055bef812d0df2d5083fa1b431c');
  });

  test('says what each later version changes', () => {
    const since = (version) => changesSince({ type, version }, registry).map(({ changes }) => changes);
    expect([1, 2, 3, 4].map(since)).toEqual([['Renames.', 'Is faster.'], ['Is faster.'], [], []]);
  });
});

describe('a file', () => {
  test.each([
    ['first versions', graphOf({ a: { type, version: 1 } }, 'a', { version: 2 }), 1],
    ['a type that no release knows', graphOf({ a: { type: 'from.the-future', version: 2 } }), 1],
    ['a later version', graphOf({ a: { type, version: 2 } }), 2],
    ['a later version in a subgraph', inSubgraph({ a: { type, version: 2 } }), 2],
  ])('with %s says the version that the first release needs', (_name, graph, version) => {
    expect([written(graph).version, readGraph(graph, registry).version]).toEqual([version, version]);
    const linked = readGraphText(graphInFragment(fragmentOf(readGraph(graph, registry), registry)), registry);
    expect(written(linked)).toEqual(written(graph));
  });

  test('of version 1 keeps a field that looks like "version", and one of version 2 takes it for a slip', () => {
    const graph = graphOf({ a: { type, verison: 2, session: 'x' } });
    expect(written(graph).nodes.a).toMatchObject({ verison: 2, session: 'x' });
    expect(() => written({ ...graph, version: 2 })).toThrow(/Did you mean "version"/);
  });

  test("is checked by the JSON Schema against each node's own version", () => {
    const isValid = new Ajv({ strictTypes: false }).compile(graphSchema(registry));
    const check = (version, node) => isValid(graphOf({ a: { type, ...node } }, 'a', { version }));
    expect([
      check(1, { params: { amount: 1 } }),
      check(2, { version: 1, params: { amount: 1 } }),
      check(2, { version: 2, params: { strength: 1 } }),
      check(2, { version: 9, params: { anything: 1 } }),
      check(1, { type: 'from.the-future', version: 2 }),
    ]).not.toContain(false);
    expect([
      check(2, { params: { strength: 1 } }),
      check(2, { version: 2, params: { amount: 1 } }),
      check(1, { version: 2 }),
      check(2, { version: '2' }),
      check(3, {}),
      isValid(inSubgraph({ a: { type, version: 2 } })),
    ]).not.toContain(true);
  });
});

describe('an upgrade', () => {
  test('follows renamed values and wires, and gives the new default to what was left out', async () => {
    const graph = upgraded(
      graphOf({
        x: { type: 'position.x' },
        a: { type, params: { amount: 0.3, extra: 0 }, inputs: { amount: 'x' } },
      }),
    );
    expect(graph.nodes.a).toEqual({
      type,
      version: 3,
      params: { strength: 0.3, count: 7, style: 'plain' },
      inputs: { strength: 'x' },
    });
    expect([graph.nodes.height.inputs, graph.losses]).toEqual([{ in: 'a.land' }, []]);
    expect(await valueOf(graph)).toBe(3);
  });

  test('names each value and wire that has no place in the new version', () => {
    const a = { type, params: { extra: 4, count: 50, style: 'fancy' }, inputs: { extra: 'x' } };
    const { nodes, losses } = upgraded(graphOf({ x: { type: 'position.x' }, a }, 'a.side'));
    expect([nodes.a.params, nodes.a.inputs, nodes.height.inputs]).toEqual([
      { strength: 2, count: 10, style: 'plain' },
      undefined,
      undefined,
    ]);
    expect(losses).toEqual([
      'Node "a": the parameter "extra" is gone, and with it the value 4.',
      'Node "a": the input "extra" is gone, and with it the wire from "x".',
      'Node "a": the output "side" is gone, and with it the wire to "height".',
      'Node "a": "count" no longer takes 50, and is now 10.',
      'Node "a": "style" no longer takes "fancy", and is now "plain".',
    ]);
  });

  test("reaches into a subgraph, and keeps what its node's values mean", () => {
    const exposed = { power: ['a.amount'], many: ['a.count'], more: ['a.extra'] };
    const given = inSubgraph({ a: { type } }, exposed, { power: 0.4, many: 60, more: 1 });
    given.nodes.other = { type };
    const { nodes, subgraphs, losses } = upgraded(given, [{ scope: undefined, id: 'group' }]);
    expect(subgraphs.inner.params).toEqual({ power: ['a.strength'], many: ['a.count'] });
    expect([nodes.group.params, subgraphs.inner.nodes.a.version, nodes.other.version]).toEqual([
      { power: 0.4, many: 10 },
      3,
      undefined,
    ]);
    expect(losses).toHaveLength(2);
  });

  test('changes nothing the second time', () => {
    const once = upgraded(graphOf({ a: { type, params: { count: 3 } } }));
    expect(upgraded(once)).toEqual(once);
  });
});

test.each([
  ['a gap', [V1, V3], /must count up from 1, but are 1, 3/],
  ['a version twice', [V1, V1], /must count up from 1/],
  ['no newest version', [V1, V2], /superseded/],
  ['an old version that does not say what changed', [{ ...V1, superseded: undefined }, V2, V3], /superseded/],
])('the registry refuses %s', (_name, definitions, message) => {
  expect(() => new Registry(definitions)).toThrow(message);
});

test('each superseded version renames only what it has, and the next needs no wire that it lacked', () => {
  const namesOf = (definition) =>
    Object.keys({ ...wirePorts(definition), ...definition.params, ...definition.outputs });
  for (const old of registry.all.filter(({ superseded }) => superseded)) {
    const next = registry.find({ type: old.type, version: old.version + 1 });
    const { renamed = {}, changes } = old.superseded;
    expect(changes).toMatch(/\.$/);
    expect(namesOf(old)).toEqual(expect.arrayContaining(Object.keys(renamed)));
    expect(namesOf(next)).toEqual(expect.arrayContaining(Object.values(renamed)));
    expect(Object.keys(old.inputs).map((name) => renamed[name] ?? name)).toEqual(
      expect.arrayContaining(Object.keys(next.inputs)),
    );
  }
});
