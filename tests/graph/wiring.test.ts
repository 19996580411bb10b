import { expect, test } from 'vitest';
import { registry } from '../../nodes/index.ts';
import { continueChain } from '../../src/graph/chaining.ts';
import { addNode, removeNodes } from '../../src/graph/edits.ts';
import { readGraph, readGraphText } from '../../src/graph/read.ts';
import { signaturesOf } from '../../src/graph/signature.ts';
import { healAround, splicing, toggleFlag } from '../../src/graph/wiring.ts';
import { writeGraph } from '../../src/graph/write.ts';
import { heights } from '../support/engine.ts';
import { graphOf } from '../support/graphs.ts';

const NODES = {
  x: { type: 'position.x' },
  twice: { type: 'math.multiply', params: { b: 2 }, inputs: { a: 'x' } },
  worn: { type: 'erosion.thermal', params: { grid: 33 }, inputs: { in: 'twice' } },
  plus: { type: 'math.add', params: { b: 1 }, inputs: { a: 'worn' } },
};

test.each([
  [['worn'], [1, 3]],
  [
    ['worn', 'twice'],
    [1, 2],
  ],
  [
    ['worn', 'twice', 'plus'],
    [0, 1],
  ],
])('bypassing %j gives what deleting and healing does', async (ids, row) => {
  const [bypassed, healed] = [0, 1].map(() => readGraph(structuredClone(graphOf(NODES)), registry));
  for (const id of ids) bypassed.nodes[id].bypassed = true;
  healAround(healed.nodes, ids, signaturesOf(healed, registry));
  removeNodes(healed, undefined, ids, registry);
  for (const graph of [bypassed, healed]) expect([...(await heights(graph, 2))]).toEqual([...row, ...row]);
});

test('a node goes into a wire only if it is loose and takes and gives what the wire carries', () => {
  const loose = {
    soft: { type: 'filter.smooth' },
    noise: { type: 'noise.perlin' },
    paint: { type: 'colour.gradient' },
  };
  const graph = readGraph(graphOf({ ...loose, ...NODES }), registry);
  const fit = (id) => splicing(graph.nodes, id, 'plus', 'a', signaturesOf(graph, registry));
  expect(['soft', 'noise', 'paint', 'twice'].map(fit)).toEqual([
    { input: 'in', output: 'out' },
    undefined,
    undefined,
    undefined,
  ]);
});

test('frames and flags are saved, and change no height', async () => {
  const frame = { type: 'frame', label: 'Base', note: 'Start here', position: [-9, -9], size: [300, 200] };
  const graph = graphOf({ frame, ...NODES, x: { ...NODES.x, collapsed: true } });
  const { nodes } = readGraphText(writeGraph(readGraph(graph, registry), registry), registry);
  expect([nodes.frame, nodes.x.collapsed]).toEqual([frame, true]);
  expect(await heights(graph, 9)).toEqual(await heights(graphOf(NODES), 9));
});

test('nodes that are picked one after another make a chain, with a mask aside and an output for the colour', () => {
  const { nodes } = readGraph(
    { format: 'terraloom-graph', version: 1, nodes: { height: { type: 'output', position: [0, 0] } } },
    registry,
  );
  for (const [type, ...selected] of [
    ['landform.island'],
    ['erosion.thermal', 'island'],
    ['shaping.terrace', 'height'],
    ['mask.slope', 'terrace'],
    ['colour.normal', 'terrace'],
    ['colour.thresholds', 'terrace'],
    ['noise.perlin', 'terrace'],
  ])
    continueChain(
      nodes,
      addNode(nodes, registry.newestOf(type), [-900, 0]),
      selected,
      signaturesOf({}, registry),
    );
  const wires = Object.entries(nodes).map(([id, { inputs }]) => `${inputs?.in ?? ''}>${id}`);
  expect(wires.toSorted()).toEqual([
    '>island',
    '>perlin',
    'island>thermal',
    'terrace>height',
    'terrace>normal',
    'terrace>slope',
    'terrace>thresholds',
    'thermal>terrace',
    'thresholds>colour',
  ]);
  expect(new Set(Object.values(nodes).map(({ position }) => String(position))).size).toBe(9);
});

test.each(['bypassed', 'collapsed'])('a mixed selection is first all %s, and then none of it', (flag) => {
  const { nodes } = readGraph(structuredClone(graphOf(NODES)), registry);
  const flagged = (ids) => {
    toggleFlag(nodes, ids, flag);
    return Object.keys(nodes)
      .filter((id) => nodes[id][flag])
      .toSorted();
  };
  expect([flagged(['worn']), flagged(['worn', 'plus']), flagged(['worn', 'plus'])]).toEqual([
    ['worn'],
    ['plus', 'worn'],
    [],
  ]);
  // An output can be collapsed, but not bypassed.
  expect(flagged(['height'])).toEqual(flag === 'collapsed' ? ['height'] : []);
});
