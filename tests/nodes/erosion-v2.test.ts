import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readHeightmap } from '../../src/index.ts';
import { erodeFluvially } from '../../src/kernels/erosion/fluvial.ts';
import { alone, heights } from '../support/engine.ts';
import {
  at,
  correlation,
  directionBias,
  filled,
  gradients,
  largestDifference,
  mean,
  pick,
  runToEnd,
  shareOf,
  span,
  undrained,
} from '../support/fields.ts';
import { graphOf } from '../support/graphs.ts';
import { rolled } from '../support/wrapping.ts';

const PERLIN = { type: 'noise.perlin' };
const RIDGED = { type: 'fractal.ridged' };
const EAST = 'x > 0.5';

function nodeOf(source) {
  return typeof source === 'string' ? { type: 'shaping.formula', params: { formula: source } } : source;
}

/** A port of an erosion node. `wires` has a formula for each parameter that is wired. */
function eroded(source, kind, params = {}, { port = 'out', size = 129, world, wires = {}, ...options } = {}) {
  const sources = Object.entries({ in: source, ...wires });
  const nodes = {
    ...Object.fromEntries(sources.map(([name, given]) => [`${name}-source`, nodeOf(given)])),
    subject: {
      type: `erosion.${kind}`,
      version: 2,
      params: { grid: 129, ...params },
      inputs: Object.fromEntries(sources.map(([name]) => [name, `${name}-source`])),
    },
  };
  return heights(graphOf(nodes, `subject.${port}`, { version: 2, world }), size, options);
}

function minus(after, before) {
  return after.map((height, cell) => height - before[cell]);
}

/** The mean of the western and of the eastern two fifths. */
function halves(data) {
  return [(column) => column < 52, (column) => column > 76].map((holds) =>
    mean(data.filter((_, cell) => holds(cell % 129))),
  );
}

/** The mean size of the second differences across each column. */
function bendsByColumn(data) {
  const side = Math.sqrt(data.length);
  return Array.from({ length: side - 2 }, (_, left) =>
    mean(
      Array.from({ length: side }, (__, row) => row * side + left + 1).map((cell) =>
        Math.abs(data[cell - 1] - 2 * data[cell] + data[cell + 1]),
      ),
    ),
  );
}

function transposed(data) {
  const side = Math.sqrt(data.length);
  return data.map((_, cell) => data[(cell % side) * side + Math.floor(cell / side)]);
}

describe('river erosion', () => {
  test.each([
    ['noise.perlin', 0],
    ['noise.perlin', 1],
    ['fractal.ridged', 2],
    ['fractal.hybrid', 3],
    ['landform.volcano', 4],
  ])('with its defaults drains %s, keeps its peak, and follows no axis @slow', async (type, seed) => {
    const options = { size: 513, seed, world: { seaLevel: -1 } };
    const [before, after] = [
      await alone({ type }, options),
      await eroded({ type }, 'fluvial', { grid: 513 }, options),
    ];
    const [[low, high], [least, most]] = [span(before), span(after)];
    expect(undrained(after)).toBeLessThan(0.02);
    expect(Math.abs(most - high)).toBeLessThan(0.02 * (high - low));
    expect(least).toBeGreaterThan(low - 0.01 * (high - low));
    expect(Math.max(directionBias(after, 4), directionBias(after, 8))).toBeLessThan(0.06);
  });

  test('lets uplift move the peak when asked to', async () => {
    const peak = async (params) => span(await eroded(PERLIN, 'fluvial', { range: 'free', ...params }))[1];
    const before = span(await alone(PERLIN))[1];
    expect(await peak({ uplift: 1.5 })).toBeGreaterThan(before + 0.05);
    expect(await peak({ uplift: 0 })).toBeLessThan(before - 0.02);
  });

  const REAL = '../shared/land/aiguestortes_20m.png';
  test.skipIf(!existsSync(REAL))('keeps the peak and the massifs of real land @slow', async () => {
    const { width, height, data } = await readHeightmap(readFileSync(REAL), REAL);
    const [left, top] = [(width - 513) >> 1, (height - 513) >> 1];
    const terrain = Float32Array.from(
      { length: 513 * 513 },
      (_, cell) => data[(top + Math.floor(cell / 513)) * width + left + (cell % 513)] / 10,
    );
    const usual = {
      coarsest: 65,
      strength: 1,
      gullies: 0.8,
      uplift: 0.5,
      diffusion: 0.2,
      sediment: 0.4,
      variation: 0.5,
      hardness: 0.5,
    };
    const settings = {
      ...usual,
      talus: 0.7 * 20 * 512,
      rainfall: 1,
      mask: 1,
      keepsRange: true,
      basins: 'drain',
      seaLevel: 0,
      wraps: false,
      seed: 1,
    };
    const after = runToEnd(erodeFluvially(terrain, settings)).heights;
    expect(Math.abs(span(after)[1] - span(terrain)[1])).toBeLessThan(1);
    expect(span(after)[0]).toBeGreaterThanOrEqual(span(terrain)[0]);
    expect(correlation(after, terrain)).toBeGreaterThan(0.85);
  });

  test('a draft has the valleys of a finer grid @slow', async () => {
    const plain = await alone(PERLIN);
    const changeAt = async (grid, seed = 0) => minus(await eroded(PERLIN, 'fluvial', { grid, seed }), plain);
    const fine = await changeAt(513);
    expect(correlation(await changeAt(257), fine)).toBeGreaterThan(0.9);
    expect(correlation(await changeAt(129), fine)).toBeGreaterThan(0.8);
    expect(correlation(await changeAt(257, 1), fine)).toBeLessThan(0.8);
  });

  test('sediment lies on gentle ground that is not level, and more of it covers more', async () => {
    const run = (sediment, port) => eroded(PERLIN, 'fluvial', { grid: 257, sediment }, { size: 257, port });
    const deposits = pick(await run(0.4, 'deposits'), 255, { left: 1, top: 1 });
    const slopes = gradients(await run(0.4, 'out')).map((step) => 0.2 * Math.hypot(...step));
    const [covered, bare] = [(share) => share > 0.3, (share) => share === 0].map((holds) =>
      slopes.filter((_, cell) => holds(deposits[cell])),
    );
    expect(mean(covered)).toBeLessThan(0.4 * mean(bare));
    expect(shareOf(covered, (slope) => slope < 0.0005)).toBeLessThan(0.05);
    const cover = async (sediment) => shareOf(await run(sediment, 'deposits'), (share) => share > 0.02);
    expect(await cover(1)).toBeGreaterThan(1.5 * (await cover(0)));
  });

  test('rivers build deltas into the sea, and the deep sea keeps its bed', async () => {
    const coast = '0.9 - x + 0.01 * perlin(8)';
    const before = await alone(coast);
    const won = async (sediment) =>
      shareOf(
        await eroded(coast, 'fluvial', { sediment }),
        (height, cell) => height > 0.2 && before[cell] < 0.195,
      );
    expect(await won(1)).toBeGreaterThan(0.005);
    expect(await won(0)).toBeLessThan(0.0005);
    const after = await eroded(coast, 'fluvial');
    expect(largestDifference(pick(after, 16, { left: 112 }), pick(before, 16, { left: 112 }))).toBeLessThan(
      1e-5,
    );
  });

  describe('in a basin', () => {
    const bowl = (floor) => `min(0.6 + 0.1 * perlin(4), ${floor} + 3 * distance^2)`;
    const floorOf = async (floor, basins) => at(await eroded(bowl(floor), 'fluvial', { basins }), 0.5, 0.5);

    test('an inland sea is filled, unless it is kept', async () => {
      expect(await floorOf(0, 'drain')).toBeGreaterThan(0.2);
      expect(await floorOf(0, 'seas')).toBeCloseTo(0, 2);
      expect(await floorOf(0, 'lakes')).toBeCloseTo(0, 4);
    });

    test('a kept lake has its bed and its level', async () => {
      const [before, after] = [
        await alone(bowl(0.3)),
        await eroded(bowl(0.3), 'fluvial', { basins: 'lakes' }),
      ];
      expect(at(after, 0.5, 0.5)).toBeCloseTo(0.3, 5);
      expect(at(filled(after), 0.5, 0.5)).toBeGreaterThan(at(filled(before), 0.5, 0.5) - 0.005);
      expect(largestDifference(after, before)).toBeGreaterThan(0.02);
      expect(undrained(await eroded(bowl(0.3), 'fluvial', { basins: 'seas' }))).toBeLessThan(0.02);
    });
  });
});

describe('thermal erosion', () => {
  const TOWER = '0.2 + 0.6 * (distance < 0.25)';
  const world = { size: 1000, height: 300 };

  test.each([25, 40])('lays a round heap of scree at %i degrees, and loses nothing', async (talus) => {
    const params = { talus, size: 0.2, steps: 200, detail: 0 };
    const [before, after] = [await alone(TOWER), await eroded(TOWER, 'thermal', params, { world })];
    const depths = pick(minus(after, before), 127, { left: 1, top: 1 });
    const angles = gradients(after)
      .filter((_, cell) => depths[cell] > 0.05)
      .map((step) => (Math.atan(0.3 * Math.hypot(...step)) * 180) / Math.PI);
    expect(Math.abs(mean(angles) - talus)).toBeLessThan(2.5);
    // The rock is uneven, so four points on the axes are held against four as far out on the diagonals.
    const around = (east, south) =>
      mean(
        [
          [east, south],
          [-south, east],
          [-east, -south],
          [south, -east],
        ].map(([x, y]) => after[(64 + y) * 129 + 64 + x]),
      );
    expect(around(24, 0)).toBeGreaterThan(0.25);
    expect(Math.abs(around(24, 0) - around(17, 17))).toBeLessThan(0.02);
    expect(mean(after)).toBeCloseTo(mean(before), 3);
  });

  test('scree buries the detail of the input, and ground that it spares keeps it', async () => {
    const ripples = '0.001 * sin(x * 128 * pi)';
    const run = (extra) => eroded(`${TOWER} + ${extra}`, 'thermal', {}, { size: 257, world });
    const left = minus(await run(ripples), await run('0')).map(Math.abs);
    expect(span(pick(left, 8, { left: 162, top: 124 }))[1]).toBeLessThan(1e-5);
    expect(span(pick(left, 8, { left: 4, top: 4 }))[1]).toBeCloseTo(0.001, 5);
  });
});

describe('hydraulic erosion', () => {
  test('wears a slope, and builds fans at its foot', async () => {
    const hill = 'max(0.25, 0.9 - 1.3 * distance) + 0.01 * perlin(20)';
    const before = await alone(hill);
    const change = minus(await eroded(hill, 'hydraulic'), before);
    expect(mean(change.filter((_, cell) => before[cell] > 0.5))).toBeLessThan(-0.002);
    expect(mean(change.filter((_, cell) => before[cell] < 0.27))).toBeGreaterThan(0.0003);
  });

  test('a stream that leaves a basin cuts no slot in its rim', async () => {
    const crater = '0.7 - 0.8 * abs(distance - 0.3)';
    const after = await eroded(crater, 'hydraulic', {}, { size: 257 });
    expect(at(filled(after), 0.5, 0.5)).toBeGreaterThan(0.62);
  });
});

describe.each([
  ['fluvial', { strength: 0 }],
  ['hydraulic', { rain: 0 }],
  ['thermal', { steps: 0 }],
])('%s erosion', (kind, idle) => {
  test('changes nothing when idle, on the hardest rock, or where the mask is 0', async () => {
    const plain = await alone(RIDGED, { size: 257 });
    for (const params of [idle, { hardness: 1 }])
      expect(largestDifference(await eroded(RIDGED, kind, params, { size: 257 }), plain)).toBeLessThan(1e-5);
    expect(await eroded(RIDGED, kind, { mask: 0 }, { size: 257 })).toEqual(plain);
    const masked = await eroded(RIDGED, kind, {}, { size: 257, wires: { mask: EAST } });
    expect(pick(masked, 128, {})).toEqual(pick(plain, 128, {}));
    expect(largestDifference(masked, plain)).toBeGreaterThan(0.01);
  });

  const steered = kind === 'thermal' ? [] : [['rainfall', `1 - 0.95 * (${EAST})`]];
  test.each([['hardness', `0.3 + 0.6 * (${EAST})`], ...steered])(
    'wears less where %s says so',
    async (name, formula) => {
      // Rivers run north and south, so that each half has its own.
      const ridge = '0.9 - 1.2 * abs(y - 0.5) + 0.05 * perlin(8)';
      const world = { size: 1000, height: 800 };
      const params = kind === 'fluvial' ? { range: 'free', uplift: 0, talus: 80 } : {};
      const before = await alone(ridge);
      const wear = async (wires) =>
        halves(
          minus(before, await eroded(ridge, kind, params, { wires, world })).map((depth) =>
            Math.max(0, depth),
          ),
        );
      const [[west, east], [evenWest, evenEast]] = [await wear({ [name]: formula }), await wear({})];
      expect(east / west).toBeLessThan((0.6 * evenEast) / evenWest);
    },
  );

  test.each([-1, 0.45])('wraps with no seam, with the sea at %s', async (seaLevel) => {
    const tile = { type: 'noise.perlin', params: { tileable: 'yes' } };
    const world = { seaLevel, size: 4000, height: kind === 'thermal' ? 4000 : 800 };
    const run = (tileable) => eroded(tile, kind, { tileable }, { size: 257, world });
    const data = await run('yes');
    expect(largestDifference(data, await alone(tile, { size: 257 }))).toBeGreaterThan(0.01);
    expect(largestDifference(rolled(data, 0, 0), data)).toBeLessThan(1e-5);
    for (const turned of [data, transposed(data)]) {
      const bends = bendsByColumn(rolled(turned, 128, 128));
      const [seam, around] = [bends.slice(126, 129), [...bends.slice(116, 124), ...bends.slice(131, 139)]];
      expect(Math.abs(Math.log(mean(seam) / mean(around)))).toBeLessThan(0.25);
    }
    const open = await run('no');
    expect(largestDifference(rolled(open, 0, 0), open)).toBeGreaterThan(0.003);
  });
});
