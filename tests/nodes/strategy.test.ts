import { expect, test } from 'vitest';
import { registry } from '../../nodes/index.ts';
import { placeMarkers } from '../../src/engine/markers.ts';
import { printGenome, readGenome } from '../../src/graph/forms/genome.ts';
import { defaultsOf } from '../../src/graph/params.ts';
import { dijkstra } from '../../src/kernels/geometry/dijkstra.ts';
import { Random } from '../../src/kernels/random/random.ts';
import { drawGenes, judgeMap, searchMaps } from '../../src/kernels/strategy/search.ts';
import { heights, localEngine } from '../support/engine.ts';
import { at, runToEnd } from '../support/fields.ts';
import { example, graphOf } from '../support/graphs.ts';

const RULES = {
  ...defaultsOf(registry.find({ type: 'strategy.map' }).params),
  verticalScale: 0.2,
  seaLevel: 0.2,
  grid: 33,
};

/** The share of the unit cube that the points dominate, by slices. */
function hypervolume(points) {
  const levels = points.map(([, , z]) => z).toSorted((a, b) => b - a);
  return levels.reduce((volume, level, index) => {
    let [area, reach] = [0, 0];
    for (const [x, y] of points.filter(([, , z]) => z >= level).toSorted(([a], [b]) => b - a)) {
      area += x * Math.max(0, y - reach);
      reach = Math.max(reach, y);
    }
    return volume + area * (level - (levels[index + 1] ?? 0));
  }, 0);
}

/** Whether all markers lie in the one walkable area, as the mask node finds it. */
async function allReach(params) {
  const nodes = {
    map: { type: 'strategy.map', params },
    area: {
      type: 'mask.accessibility',
      params: { slope: params.slope ?? 20, grid: params.grid ?? 49 },
      inputs: { in: 'map' },
    },
  };
  const size = params.grid ?? 49;
  const [area, markers] = [
    await heights(graphOf(nodes), size),
    await placeMarkers(localEngine(), graphOf(nodes, 'map'), { size }),
  ];
  return markers.length === 4 * (params.players ?? 2) && markers.every(({ x, y }) => at(area, x, y) === 1);
}

test('the measure of volume is right for two boxes', () => {
  expect(
    hypervolume([
      [1, 0.5, 0.5],
      [0.5, 1, 1],
    ]),
  ).toBe(0.625);
});

test.each([
  [2, 1],
  [2, 2],
  [4, 3],
  [8, 4],
])(
  'for %i players, seed %i: the front is non-dominated, playable, and beats random sampling @slow',
  async (players, seed) => {
    const rules = { ...RULES, players };
    const front = runToEnd(searchMaps({ ...rules, population: 30, generations: 25, seed }));
    const goals = front.map(({ score }) => score.goals);
    expect(goals.length).toBeGreaterThan(3);
    expect(
      goals.filter((a) => goals.some((b) => a !== b && b.every((goal, index) => goal >= a[index]))),
    ).toEqual([]);

    const random = new Random(seed);
    const sampled = Array.from({ length: 30 * 25 }, () => judgeMap(drawGenes(random), rules)).filter(
      ({ faults }) => faults === 0,
    );
    expect(hypervolume(goals)).toBeGreaterThan(1.1 * hypervolume(sampled.map((score) => score.goals)));

    for (const { genome, score } of front.slice(0, 4)) {
      expect(judgeMap(readGenome(printGenome(genome)), rules)).toEqual(score);
      expect(await allReach({ players, grid: 33, genome: printGenome(genome) })).toBe(true);
    }
  },
);

test('the default map and the example are playable', async () => {
  expect([await allReach({}), await allReach(JSON.parse(example('rts-map')).nodes.map.params)]).toEqual([
    true,
    true,
  ]);
});

test('a walk goes round a wall, and not through its corners', () => {
  const open = new Uint8Array(81).map((_, cell) => cell % 9 !== 4 || cell > 72);
  const { costs, path: way } = dijkstra(0, { side: 9, moves: 8, open, isGoal: (cell) => cell === 8 });
  expect(costs[8]).toBeCloseTo(2 * (5 + 3 * Math.SQRT2) + 2, 9);
  expect(way).toContain(76);
  const diagonal = new Uint8Array(81).map((_, cell) => (cell % 9) + Math.floor(cell / 9) !== 8);
  expect(dijkstra(0, { side: 9, moves: 16, open: diagonal }).costs[80]).toBe(Infinity);
});

test('a symmetric map is fair and has no asymmetry', () => {
  const hill = (index) => (index % 2 ? [0.3, 0.5, 1, 0.2, 0.5] : [0.7, 0.5, 1, 0.2, 0.5]);
  const resources = Array.from({ length: 32 }, (_, index) => [
    0.1 + 0.1 * (index >> 1) - (index > 15 ? 0.8 : 0),
    0.95,
  ]);
  const genes = [
    ...Array.from({ length: 10 }, (_, index) => hill(index)).flat(),
    ...Array(16).fill(0.5),
    ...resources.flat(),
  ];
  const { goals, cutOff } = judgeMap(genes, RULES);
  expect([cutOff, goals[1].toFixed(3), goals[2].toFixed(3)]).toEqual([0, '1.000', '0.000']);
});
