// Masks, and the colours that they steer.
import { describe, expect, test } from 'vitest';
import { registry } from '../../nodes/index.ts';
import { placeMarkers } from '../../src/engine/markers.ts';
import { groupNodes, ungroupNode } from '../../src/graph/group.ts';
import { readGraph } from '../../src/graph/read.ts';
import { signaturesOf } from '../../src/graph/signature.ts';
import { writeGraph } from '../../src/graph/write.ts';
import { scatterPoints } from '../../src/kernels/random/scatter.ts';
import { alone, heights, localEngine, through, watchedRegistry } from '../support/engine.ts';
import { at, pick, runToEnd, shareOf, span } from '../support/fields.ts';
import { chain, graphOf } from '../support/graphs.ts';

/** Height 1 is as tall as the world is wide, so a formula's slope is the true one. */
const world = { size: 1000, height: 1000, seaLevel: 0.1 };
const hex = (colour) => colour.toString(16).padStart(6, '0');
const row = (data, places, y = 0.5) => places.map((x) => at(data, x, y));

test('a range is a half at its limits, fades over its softness, and is open at the ends of its slider', async () => {
  const data = await through('x', 'mask.height', { low: 0.25, high: 0.75, softness: 0.125 });
  expect(row(data, [0.1875, 0.25, 0.3125, 0.5, 0.75, 0.8125])).toEqual([0, 0.5, 1, 1, 0.5, 0]);
  expect(row(await through('9 * x - 4', 'mask.height', { low: 0, high: 1 }), [0, 1])).toEqual([1, 1]);
});

test.each([33, 1000, 1025, 2049])('a slope mask goes by degrees in the world, at size %i', async (size) => {
  const data = await through('x * x', 'mask.slope', { low: 45, softness: 2 }, { world, size });
  expect(row(data, [0.46, 0.54])).toEqual([0, 1]);
  expect(at(data, 0.5, 0.3)).toBeCloseTo(0.5, 1);
});

test('a thumbnail of a slope mask has the slopes of the export, on rough ground too', async () => {
  const draw = (size) =>
    through({ type: 'noise.perlin', params: { octaves: 10 } }, 'mask.slope', {}, { size });
  expect(await draw(129)).toEqual(pick(await draw(1025), 129, { stride: 8 }));
});

test('a long chain of slope masks is no dearer than a short one', async () => {
  const { calls, nodes } = watchedRegistry();
  const graph = graphOf(
    chain(12, (previous, index) => ({
      type: 'mask.slope',
      params: { detail: 700 + index },
      inputs: { in: previous },
    })),
  );
  await heights(graph, 33, {}, localEngine(nodes));
  expect(calls.length).toBeLessThan(200);
});

test('aspect, curvature and occlusion tell the parts of a hill and a pit apart', async () => {
  const east = await through(
    '1 - distance',
    'mask.aspect',
    { direction: 90, spread: 45, softness: 20 },
    { world },
  );
  expect([
    at(east, 0.8, 0.5),
    at(east, 0.2, 0.5),
    at(east, 0.5, 0.2),
    at(east, 0.75, 0.25).toFixed(2),
  ]).toEqual([1, 0, 0, '0.50']);
  const folds = 'abs(abs(x - 0.5) - 0.25)';
  expect(row(await through(folds, 'mask.curvature', {}, { world }), [0.25, 0.4, 0.5])).toEqual([0, 0, 1]);
  expect(
    row(await through(folds, 'mask.curvature', { low: -30, high: -5 }, { world }), [0.25, 0.4, 0.5]),
  ).toEqual([1, 0, 0]);
  // From the tip of a cone of 45 degrees, half of the sky's light is hidden.
  expect(
    at(
      await through('distance / 2', 'mask.occlusion', { low: 0.5, softness: 0.1, grid: 129 }, { world }),
      0.5,
      0.5,
    ),
  ).toBeCloseTo(0.5, 1);
  expect(span(await through('0.3', 'mask.occlusion', { grid: 65 }))).toEqual([0, 0]);
});

test.each([
  ['mask.slope', {}],
  ['mask.curvature', { low: 2, softness: 20 }],
  ['mask.occlusion', { grid: 33 }],
  ['mask.accessibility', { grid: 33 }],
  ['colour.normal', {}],
])(
  '%s goes by metres: half the heights in a world twice as tall, or half as wide, are the same land',
  async (type, params) => {
    const inWorld = (scale, size, height) =>
      through(`${scale} * perlin(6)`, type, params, { size: 33, world: { size, height, seaLevel: -1 } });
    const plain = await inWorld(1, 2000, 500);
    expect(await inWorld(0.5, 2000, 1000)).toEqual(plain);
    expect(await inWorld(0.5, 1000, 500)).toEqual(plain);
    expect(await inWorld(0.5, 2000, 500)).not.toEqual(plain);
  },
);

test('the walkable area is the largest that is dry and unbroken', async () => {
  const data = await through(
    '0.2 + 0.3 * (x > 0.25) - 0.5 * (x > 0.8)',
    'mask.accessibility',
    { grid: 129 },
    { world },
  );
  expect(row(data, [0.1, 0.25, 0.5, 0.9])).toEqual([0, 0, 1, 0]);
});

test('a gradient map and a layer mix colours channel by channel', async () => {
  const data = await through('x', 'colour.gradient', { gradient: '0.75 #00F, 0.25 #ff8000' });
  expect(row(data, [0, 0.5, 1]).map(hex)).toEqual(['ff8000', '804080', '0000ff']);
  const layer = async (params) =>
    hex((await alone({ type: 'colour.layer', params: { under: '#ff8040', over: '#808080', ...params } }))[0]);
  expect([
    await layer({ mask: 0 }),
    await layer({ mask: 0.5, opacity: 0.5 }),
    await layer({ mode: 'multiply' }),
  ]).toEqual(['ff8040', 'df8050', '804020']);
});

test('terrain colours go by height, but cliffs are rock', async () => {
  const colours = {
    water: '#000001',
    sand: '#000002',
    grass: '#000003',
    rock: '#000004',
    snow: '#000005',
    softness: 0,
    beach: 0.1,
  };
  expect(
    row(
      await through('x', 'colour.thresholds', colours, { world: { ...world, height: 100 } }),
      [0.05, 0.15, 0.4, 0.65, 0.9],
    ),
  ).toEqual([1, 2, 3, 4, 5]);
  // In this world the ramp rises at 45 degrees.
  const withCliffsFrom = async (slope) =>
    row(await through('x', 'colour.thresholds', { ...colours, slope }, { world }), [0.05, 0.4, 0.9]);
  expect([await withCliffsFrom(44), await withCliffsFrom(46)]).toEqual([
    [1, 4, 4],
    [1, 3, 5],
  ]);
});

test.each([
  ['square', 1],
  ['hex', Math.sqrt(3) / 2],
])('%s tiles have their area, and their kinds go by height', async (shape, area) => {
  const run = (port) => through('x + y / 50', 'colour.tiles', { shape, tiles: 10 }, { port, size: 513 });
  const tiles = await run('heights');
  expect(100 * shareOf(tiles, (height) => height === at(tiles, 0.52, 0.52))).toBeCloseTo(area, 1);
  expect([...new Set((await run('kinds')).subarray(0, 513))]).toEqual([0, 0.25, 0.5, 0.75, 1]);
});

test('splat weights sum to 1, and later layers cover earlier ones', async () => {
  const nodes = {
    x: { type: 'position.x' },
    y: { type: 'position.y' },
    n: { type: 'colour.splat', params: { first: 1 }, inputs: { second: 'x', third: 'y' } },
  };
  const [map, ...weights] = await Promise.all(
    ['out', 'base', 'first', 'second', 'third'].map((port) => heights(graphOf(nodes, `n.${port}`), 17)),
  );
  expect(weights.map((weight) => at(weight, 0.5, 0.25))).toEqual([0, 0.375, 0.375, 0.25]);
  expect(span(map.map((_, cell) => weights.reduce((sum, weight) => sum + weight[cell], 0)))).toEqual([1, 1]);
  expect(
    map.every(
      (colour, cell) =>
        Math.abs(255 - (colour >> 16) - ((colour >> 8) & 255) - (colour & 255) - 255 * weights[3][cell]) <=
        0.5,
    ),
  ).toBe(true);
});

test('a normal map points away from the slope', async () => {
  const normal = async (formula, green = 'north') =>
    hex(at(await through(formula, 'colour.normal', { green }, { world }), 0.5, 0.5));
  expect([await normal('0'), await normal('x'), await normal('y'), await normal('y', 'south')]).toEqual([
    '8080ff',
    '2580da',
    '80dada',
    '8025da',
  ]);
});

describe('scattered points', () => {
  const pointsOf = (density, seed = 1) => {
    const points = runToEnd(scatterPoints(density, 0.03, seed));
    return Array.from({ length: points.length / 2 }, (_, index) => [
      points[2 * index],
      points[2 * index + 1],
    ]);
  };

  test('keep their distance, and thin out without moving', () => {
    const [all, half] = [pointsOf(1), pointsOf(0.5)];
    expect(
      all.every(([x, y], index) => all.slice(0, index).every(([u, v]) => Math.hypot(x - u, y - v) > 0.02999)),
    ).toBe(true);
    expect(all.length).toBeGreaterThan(0.45 / 0.03 ** 2);
    expect(half.length / all.length).toBeCloseTo(0.5, 1);
    expect(all).toEqual(expect.arrayContaining(half));
  });

  test('follow their mask, each under a dot and on the terrain', async () => {
    const nodes = {
      ground: { type: 'position.y' },
      east: { type: 'shaping.formula', params: { formula: 'x > 0.5' } },
      dots: { type: 'colour.scatter', params: { spacing: 0.05 }, inputs: { density: 'east' } },
      trees: { type: 'output', inputs: { in: 'dots' } },
    };
    const graph = graphOf(nodes, 'ground');
    const [markers, dots] = [
      await placeMarkers(localEngine(), graph, { size: 65, output: 'trees' }),
      await heights(graph, 513, { output: 'trees' }),
    ];
    expect(markers.length).toBeGreaterThan(80);
    expect(
      markers.filter(({ x, y, height }) => x < 0.497 || Math.abs(height - y) > 1e-5 || at(dots, x, y) < 0.98),
    ).toEqual([]);
    expect(shareOf(dots, (value) => value > 0) / (markers.length * Math.PI * 0.02 ** 2)).toBeCloseTo(0.97, 1);
    await expect(placeMarkers(localEngine(), graph, { size: 65 })).rejects.toThrow(
      /No node before the output "height" places markers/,
    );
  });
});

test('colour passes through outputs and subgraphs, which take its type by themselves', async () => {
  const nodes = {
    x: { type: 'position.x' },
    ramp: { type: 'colour.gradient', inputs: { in: 'x' } },
    tinted: { type: 'colour.layer', params: { opacity: 0.3 }, inputs: { under: 'ramp' } },
  };
  const graph = readGraph(graphOf(nodes), registry);
  const plain = await heights(graph, 9);
  const id = groupNodes(graph, undefined, ['tinted'], registry);
  expect(
    await heights(JSON.parse(writeGraph(graph, registry).replaceAll(/"carries": "colour",/g, '')), 9),
  ).toEqual(plain);
  expect(signaturesOf(graph, registry)(graph.nodes[id]).inputs.ramp.type).toBe('colour');
  ungroupNode(graph, undefined, id, registry);
  expect(await heights(graph, 9)).toEqual(plain);
});

test.each([
  ['colour.layer', { over: 'reddish' }, /expected a colour such as/],
  ['colour.gradient', { gradient: '2 #fff' }, /place of stop 1 must be a number from 0 to 1/],
  ['colour.gradient', { gradient: '' }, /needs a stop/],
  ['shaping.curve', { curve: '0 0, 0 1' }, /two points at 0/],
  ['shaping.curve', { curve: '0,5 1, 1 1' }, /point 1 must be two numbers/],
  ['shape.paint', { strokes: 'rase 0.1 0.1 1: 0 0' }, /stroke 1 starts with "rase".*"raise"/],
  ['shape.paint', { strokes: 'raise 0.1: 0 0' }, /strength of stroke 1 .* missing/],
])('%s with %o is refused with its cause', (type, params, message) => {
  expect(() => readGraph(graphOf({ n: { type, params } }), registry)).toThrow(message);
});

test("a region has the markers that lie in it, each at the terrain's height", async () => {
  const graph = graphOf({
    dots: { type: 'colour.scatter', params: { spacing: 0.1 } },
    trees: { type: 'output', inputs: { in: 'dots' } },
    land: { type: 'shaping.formula', params: { formula: 'x + 2 * y' } },
  });
  const engine = localEngine();
  const within = (region) => placeMarkers(engine, graph, { size: 17, output: 'trees', region });
  const expected = (await within()).filter(({ x, y }) => x >= 0.5 && y >= 0.1 && y <= 0.6);
  expect(expected.length).toBeGreaterThan(5);
  expect(await within({ x: 0.5, y: 0.1, size: 0.5 })).toEqual(
    expected.map((marker) => ({ ...marker, height: expect.closeTo(marker.x + 2 * marker.y, 4) })),
  );
});
