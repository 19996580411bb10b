import { describe, expect, test } from 'vitest';
import { registry } from '../../nodes/index.ts';
import { defaultsOf } from '../../src/graph/params.ts';
import { layBeaches } from '../../src/kernels/agents/beach.ts';
import { raiseCoast } from '../../src/kernels/agents/coastline.ts';
import { raiseHills, raiseMountains } from '../../src/kernels/agents/ridges.ts';
import { digRivers } from '../../src/kernels/agents/river.ts';
import { layRoads } from '../../src/kernels/agents/roads.ts';
import { smoothLand } from '../../src/kernels/agents/smoothing.ts';
import { distancesAlong } from '../../src/kernels/geometry/profiles.ts';
import { accessOf } from '../../src/kernels/measures/access.ts';
import { borderOf } from '../../src/kernels/sampling/grid.ts';
import {
  drawBeaches,
  drawRidges,
  drawRivers,
  drawRoads,
  drawSmoothing,
  gridSiteOf,
} from '../../src/kernels/superseded/agents-on-grid.ts';
import { drawIsland } from '../../src/kernels/superseded/island-on-grid.ts';
import { alone, heights } from '../support/engine.ts';
import {
  at,
  correlation,
  directionBias,
  largestDifference,
  mean,
  pick,
  runToEnd,
  shareOf,
  span,
} from '../support/fields.ts';
import { graphOf } from '../support/graphs.ts';

const SEEDS = [0, 1, 2, 3, 4, 5, 6, 7];
const SEA = 0.2;
const SIDE = 257;
const WORKERS = ['smoothing', 'beach', 'mountain', 'hill', 'river', 'roads'];

const DRAW = {
  smoothing: drawSmoothing,
  beach: drawBeaches,
  mountain: drawRidges,
  hill: drawRidges,
  river: drawRivers,
  roads: drawRoads,
};

function settingsOf(type, seed, params) {
  const defaults = defaultsOf(registry.find({ type: `agents.${type}` }).params);
  return { ...defaults, seaLevel: SEA, verticalScale: 0.2, seed, ...params };
}

/** A phase's kernel with its node's defaults, and its work drawn on the grid. close-ups.test.ts has today's drawing. */
function run(kernel, type, terrain, seed, params) {
  const [settings, site] = [settingsOf(type, seed, params), gridSiteOf(terrain)];
  const result = runToEnd(kernel(terrain, settings));
  DRAW[type](site, result.work, settings);
  return { ...site, ...result };
}

function raiseIsland(seed, params) {
  const settings = settingsOf('coastline', seed, { grid: SIDE, ...params });
  const { work, note } = runToEnd(raiseCoast(settings));
  return { ...runToEnd(drawIsland(work, settings)), note };
}

function coast(seed, params) {
  return raiseIsland(seed, params).heights;
}

const islands = SEEDS.map((seed) => coast(seed));

function mountainous(seed) {
  return run(raiseMountains, 'mountain', islands[seed], seed, {
    foothills: { every: 0.06, least: 0.12, most: 0.22 },
  }).heights;
}

function coastLength(data) {
  return data.filter(
    (height, cell) => height > SEA !== data[cell + 1] > SEA || height > SEA !== data[cell + SIDE] > SEA,
  ).length;
}

describe('coastline agents', () => {
  test.each(SEEDS)('raise the land share, clear of the edge, seed %i', (seed) => {
    const land = 0.05 + 0.11 * seed;
    for (const [data, target] of [
      [islands[seed], 0.4],
      [coast(seed, { land }), land],
    ]) {
      expect(Math.abs(shareOf(data, (height) => height > SEA) - target)).toBeLessThan(0.02);
      expect(borderOf(SIDE).every((cell) => data[cell] < SEA)).toBe(true);
    }
  });

  test('a lower token limit gives a longer coast @slow', () => {
    const [fine, round] = [
      islands,
      SEEDS.map((seed) => coast(seed, { leastPatch: 0.06, mostPatch: 0.062 })),
    ].map((maps) => maps.map(coastLength));
    expect(mean(fine)).toBeGreaterThan(1.05 * mean(round));
    expect(fine.filter((length, seed) => length > round[seed]).length).toBeGreaterThanOrEqual(6);
  });

  test('the island is the same on any grid, and its coast favours no direction', () => {
    expect(correlation(pick(coast(0, { grid: 513 }), SIDE, { stride: 2 }), islands[0])).toBeGreaterThan(
      0.999,
    );
    for (const times of [4, 8])
      expect(mean(islands.map((data) => directionBias(data, times)))).toBeLessThan(0.1);
  });

  test('keep to their mask, and say when it is too small', () => {
    const mask = new Float32Array(SIDE * SIDE).map((_, cell) => cell % SIDE < 64 || cell % SIDE > 224);
    const { heights: data, note } = raiseIsland(1, { mask });
    expect(data.some((height, cell) => height > SEA && cell % SIDE > 65 && cell % SIDE < 223)).toBe(false);
    expect(note).toMatch(/room for only 3\d% land/);
  });
});

describe.each(SEEDS)('on island %i', (seed) => {
  const island = islands[seed];

  test('smoothing lowers roughness, more with more tokens', () => {
    const bumps = (data) =>
      mean(
        data
          .map((height, cell) => Math.abs(2 * height - data[cell - 1] - data[cell + 1]))
          .filter((_, cell) => island[cell] > SEA + 0.02),
      );
    const [some, more] = [100, 800].map((tokens) =>
      bumps(run(smoothLand, 'smoothing', island, seed, { tokens }).heights),
    );
    expect([some < 0.95 * bumps(island), more < 0.8 * some]).toEqual([true, true]);
  });

  test('beaches lie in their range, and leave the sea and high land alone', () => {
    const { heights: data, made } = run(layBeaches, 'beach', island, seed, {
      low: 0.002,
      high: 0.008,
      altitude: 0.025,
    });
    const sand = data.filter((_, cell) => made[cell] > 0);
    expect(sand.length).toBeGreaterThan(300);
    expect([span(sand)[0] >= SEA + 0.00199, span(sand)[1] <= SEA + 0.00801]).toEqual([true, true]);
    expect(
      data.every(
        (height, cell) => height === island[cell] || (island[cell] >= SEA && island[cell] < SEA + 0.025),
      ),
    ).toBe(true);
  });

  test('mountains and hills only raise land, and stay under their maximum', () => {
    const peaks = mountainous(seed);
    const hills = run(raiseHills, 'hill', peaks, seed).heights;
    for (const [before, after, most] of [
      [island, peaks, 0.8],
      [peaks, hills, 0.42],
    ]) {
      expect(
        after.every(
          (height, cell) =>
            height >= before[cell] &&
            height <= Math.max(before[cell], most) &&
            (before[cell] >= SEA || height === before[cell]),
        ),
      ).toBe(true);
      expect(shareOf(after, (height, cell) => height > before[cell] + 0.01)).toBeGreaterThan(0.02);
    }
    expect(span(peaks)[1]).toBeGreaterThan(0.6);
  });

  test('every river is long enough, falls all the way, widens, and reaches the sea or another river', () => {
    const before = mountainous(seed);
    const { heights: data, made, work: courses } = run(digRivers, 'river', before, seed);
    expect(courses.length).toBeGreaterThan(2);
    for (const [index, { places, widths }] of courses.entries()) {
      const levels = places.map(([x, y]) => at(data, x, y));
      const mouth = places.at(-1);
      expect(distancesAlong(places).at(-1)).toBeGreaterThanOrEqual(0.12);
      // Under the sea's surface, and where it meets another, the bed is no longer its own.
      const own = levels.slice(0, -2).filter((level) => level > SEA);
      expect(own.filter((level, place) => level > own[place - 1] + 1e-6)).toEqual([]);
      expect(levels.at(-1)).toBeLessThan(own.at(-1) + 0.003);
      expect(widths.at(-1)).toBeGreaterThan(2 * widths[0]);
      expect(places.every(([x, y]) => at(made, x, y) > 0)).toBe(true);
      expect(
        levels.at(-1) < SEA || courses.slice(0, index).some((other) => other.places.includes(mouth)),
      ).toBe(true);
    }
  });

  test('roads form one network on land, within their grade', () => {
    const before = mountainous(seed);
    const { heights: data, made, work: roads } = run(layRoads, 'roads', before, seed);
    expect(roads.length).toBeGreaterThan(8);
    expect(made.some((share, cell) => share > 0 && before[cell] < SEA)).toBe(false);
    const grades = roads.flatMap(({ line }) => {
      expect(line.every(([x, y]) => at(before, x, y) >= SEA)).toBe(true);
      return line
        .slice(8)
        .map(
          ([x, y], index) =>
            (0.2 * Math.abs(at(data, x, y) - at(data, ...line[index]))) /
            distancesAlong(line.slice(index, index + 9))[8],
        );
    });
    expect(shareOf(grades, (grade) => grade < Math.tan((11 * Math.PI) / 180))).toBeGreaterThan(0.97);
    const road = made.map((share) => (share > 0.1 ? 0 : 1));
    expect(accessOf(road, 0.5).share / (1 - mean(road))).toBeGreaterThan(0.99);
  });
});

test('connectors close loops, which extenders alone do not', () => {
  const plain = new Float32Array(SIDE * SIDE).fill(0.5);
  const openLand = (connectors) =>
    accessOf(run(layRoads, 'roads', plain, 1, { connectors, width: 0.006 }).made, 0.2).share;
  expect(openLand(0)).toBeGreaterThan(0.85);
  expect(openLand(6)).toBeLessThan(0.7);
});

describe.each(WORKERS.flatMap((name) => [1, 2].map((version) => [name, version])))(
  '%s agents, version %i',
  (name, version) => {
    const type = `agents.${name}`;
    const source = { type: 'landform.island' };
    const applied = (params, port, size) =>
      heights(graphOf({ source, n: { type, version, params, inputs: { in: 'source' } } }, `n.${port}`), size);
    const noteOn = (formula) => {
      const terrain = new Float32Array(65 * 65).map((_, cell) => formula(cell));
      const { build, params, outputs } = registry.find({ type, version });
      const state = runToEnd(
        build({
          inputs: { in: terrain },
          params: defaultsOf(params),
          seed: 0,
          world: { size: 4000, height: 800, seaLevel: SEA },
        }),
      );
      const worked =
        version === 1
          ? [state.change, state.masks[Object.keys(outputs)[1]]].flatMap(span).some(Boolean)
          : state.kept;
      return worked ? 'worked' : state.note;
    };

    test('with count 0 return their input, and with a mask leave the rest alone', async () => {
      const plain = await alone(source);
      expect(await applied({ count: 0 }, 'out', 129)).toEqual(plain);
      const half = { type: 'shaping.formula', params: { formula: 'x > 0.5' } };
      const masked = await heights(
        graphOf({
          source,
          half,
          n: { type, version, params: { grid: 129 }, inputs: { in: 'source', mask: 'half' } },
        }),
        129,
      );
      expect(masked.every((height, cell) => cell % 129 > 64 || height === plain[cell])).toBe(true);
      expect(largestDifference(masked, plain)).toBeGreaterThan(0.001);
    });

    test('say why they did nothing', () => {
      const needsCoast = name === 'beach' || name === 'river';
      expect(noteOn(() => 0.1)).toMatch(/all sea/);
      expect(noteOn((cell) => 0.3 + (cell % 7) / 5000)).toMatch(needsCoast ? /all land/ : /worked/);
      expect(noteOn(() => 0.3)).toMatch(needsCoast ? /all land/ : name === 'smoothing' ? /flat/ : /worked/);
    });

    test('keep their scale on a finer grid', async () => {
      const port = Object.keys(registry.find({ type }).outputs)[1];
      const [coarse, fine] = await Promise.all(
        [513, 1025].map(async (grid) => mean(await applied({ grid }, port, 513))),
      );
      expect(Math.abs(Math.log(fine / coarse))).toBeLessThan(0.25);
    });
  },
);

test('a phase that is stopped early has done the start of the whole', () => {
  const [early, whole] = [0.3, 1].map((until) => run(layBeaches, 'beach', islands[0], 0, { until }));
  expect(early.trails.length / whole.trails.length).toBeCloseTo(0.3, 1);
  expect(whole.trails.subarray(0, early.trails.length)).toEqual(early.trails);
  const order = (round) =>
    whole.trails.filter((_, index) => index % 3 === 0).slice(10 * round, 10 * round + 10);
  expect([order(0).toSorted(), order(0).join() === order(1).join()]).toEqual([order(1).toSorted(), false]);
});
