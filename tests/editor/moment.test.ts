import { describe, expect, it } from 'vitest';
import { registry } from '../../nodes/index.ts';
import { graphAtMoment } from '../../src/editor/inspector/moment.ts';
import { compile } from '../../src/engine/plan.ts';
import { newGraph } from '../../src/graph/edits.ts';
import { validateGraph } from '../../src/graph/validate.ts';

const hill = (from, params) => ({ type: 'agents.hill', params, inputs: { in: from } });
const instance = (subgraph, from, params) => ({ type: 'subgraph', subgraph, params, inputs: { in: from } });
const chain = (nodes, params) => ({
  nodes: { in: { type: 'input' }, ...nodes, out: { type: 'output', inputs: { in: 'second' } } },
  params,
});

/** One exposed parameter sets both phases of a pair, and the pair is used three times. */
const GRAPH = {
  ...newGraph({
    land: { type: 'noise.perlin' },
    plain: hill('land', { until: 0.4 }),
    unset: instance('pair', 'plain'),
    set: instance('pair', 'unset', { until: 0.6 }),
    deep: instance('outer', 'set', { length: 0.2 }),
    last: instance('hidden', 'deep'),
  }),
  subgraphs: {
    pair: chain(
      { first: hill('in', { until: 0.8 }), second: hill('first') },
      { until: ['first.until', 'second.until'] },
    ),
    outer: chain({ second: instance('pair', 'in') }, { length: ['second.until'] }),
    hidden: chain({ second: hill('in') }),
  },
};

const byPath = (graph, pick) =>
  Object.fromEntries(compile(graph, registry).plan.steps.map((step) => [step.path, pick(step)]));
const times = (graph) => byPath(graph, (step) => step.params.until);
const keys = (graph) => byPath(graph, (step) => step.key);

describe.each([
  ['plain', 0.2],
  ['unset.first', 0.4],
  ['unset.second', 0.4],
  ['set.first', 0.3],
  ['set.second', 0.3],
  ['deep.second.first', 0.1],
  ['deep.second.second', 0.1],
  ['last.second', 0.5],
])('a replay of %s', (path, half) => {
  const at = (share) =>
    graphAtMoment(GRAPH, path.split('.').slice(0, -1), path.split('.').at(-1), 'until', share);

  it('stops that node early and no other, in a valid graph', () => {
    validateGraph(at(0.5), registry);
    expect(times(at(0.5))).toEqual({ ...times(GRAPH), [path]: half });
    expect(keys(at(0.5))[path]).not.toBe(keys(GRAPH)[path]);
  });

  it('ends on the results that are in the cache already', () => {
    expect(keys(at(1))).toEqual(keys(GRAPH));
  });
});
