import { expect, test } from 'vitest';
import { registry } from '../../nodes/index.ts';
import { readGraph } from '../../src/graph/read.ts';
import { heights } from '../support/engine.ts';
import { chain, graphOf } from '../support/graphs.ts';

const instance = (subgraph, rest) => ({ type: 'subgraph', subgraph, ...rest });

const BUMPS = {
  params: { scale: ['noise.frequency'] },
  nodes: {
    base: { type: 'input', params: { value: 0.25 } },
    noise: { type: 'noise.perlin', params: { frequency: 3 } },
    sum: { type: 'math.add', inputs: { a: 'base', b: 'noise' } },
    bumps: { type: 'output', inputs: { in: 'noise' } },
    height: { type: 'output', inputs: { in: 'sum' } },
  },
};
const TWICE = {
  params: { size: ['one.scale', 'two.scale'] },
  nodes: {
    one: instance('bumps'),
    two: instance('bumps', { inputs: { base: 'one' } }),
    out: { type: 'output', inputs: { in: 'two' } },
  },
};
const subgraphs = { bumps: BUMPS, twice: TWICE };

const noise = (frequency) => ({ type: 'noise.perlin', params: { frequency } });
const plus = (inputs, params) => ({ type: 'math.add', inputs, params });

test.each([
  ['its defaults', { s: instance('bumps') }, 's', { n: noise(3), sum: plus({ b: 'n' }, { a: 0.25 }) }],
  ['a second output', { s: instance('bumps') }, 's.bumps', { n: noise(3) }],
  [
    'values',
    { s: instance('bumps', { params: { scale: 9, base: 2 } }) },
    's',
    { n: noise(9), sum: plus({ b: 'n' }, { a: 2 }) },
  ],
  [
    'a wire',
    { x: { type: 'position.x' }, s: instance('bumps', { inputs: { base: 'x' } }) },
    's',
    { x: { type: 'position.x' }, n: noise(3), sum: plus({ a: 'x', b: 'n' }) },
  ],
  [
    'subgraphs in it',
    { s: instance('twice', { params: { size: 5 } }) },
    's',
    { n: noise(5), one: plus({ b: 'n' }, { a: 0.25 }), two: plus({ a: 'one', b: 'n' }) },
  ],
])('a subgraph with %s equals the same nodes laid out flat', async (_name, nodes, last, flat) => {
  expect(await heights(graphOf(nodes, last, { subgraphs }), 17)).toEqual(await heights(graphOf(flat), 17));
});

test('a fault inside is named by its path', async () => {
  const broken = { ...BUMPS, nodes: { ...BUMPS.nodes, sum: { type: 'math.abs' } } };
  await expect(
    heights(graphOf({ s: instance('twice') }, 's', { subgraphs: { ...subgraphs, bumps: broken } }), 3),
  ).rejects.toThrow(/^Node "s\.two\.sum": Nothing is wired/);
});

/** Subgraphs `depth` deep, each holding `width` of the next. */
function nested(depth, width = 1) {
  const levels = Array.from({ length: depth }, (_, level) => {
    const inner = level + 1 < depth ? instance(`level${level + 1}`) : { type: 'math.constant' };
    return [
      `level${level}`,
      {
        nodes: graphOf(Object.fromEntries(Array.from({ length: width }, (__, index) => [`n${index}`, inner])))
          .nodes,
      },
    ];
  });
  return graphOf({ s: instance('level0') }, 's', { subgraphs: Object.fromEntries(levels) });
}

test('subgraphs nest 16 deep and no deeper', async () => {
  expect((await heights(nested(16), 2))[0]).toBe(0.5);
  expect(() => readGraph(nested(17), registry)).toThrow(/nested 17 deep, over the limit of 16/);
  expect(() => readGraph(nested(20_000), registry)).toThrow(/over the limit of 16/);
});

test('2,000 nodes are read and 2,001 are not, however few the file lists', () => {
  expect(Object.keys(readGraph(graphOf(chain(1999)), registry).nodes)).toHaveLength(2000);
  expect(() => readGraph(graphOf(chain(2000)), registry)).toThrow(/2001 nodes .* limit of 2000/);
  expect(() => readGraph(nested(16, 10), registry)).toThrow(/once subgraphs are expanded/);
});

test.each([
  [
    'contains itself',
    { a: { nodes: { x: instance('b') } }, b: { nodes: { y: instance('a') } } },
    /cycle: a → b → a/,
  ],
  ['is missing', {}, /Node "s": the file has no subgraph "a"/],
  [
    'exposes what it lacks',
    { a: { ...BUMPS, params: { scale: ['noise.frequenzy'] } } },
    /Subgraph "a", parameter "scale".*Did you mean "frequency"/,
  ],
  [
    'has a bad value inside',
    { a: { nodes: { n: noise(-1) } } },
    /Subgraph "a", node "n", parameter "frequency": -1 is out of range/,
  ],
])('a subgraph that %s is refused', (_name, given, message) => {
  expect(() => readGraph(graphOf({ s: instance('a') }, 's', { subgraphs: given }), registry)).toThrow(
    message,
  );
});
