// Version 2 of the water nodes, far below the scale of their grids.
import { describe, expect, test } from 'vitest';
import { heights } from '../support/engine.ts';
import { at, correlation, largestDifference, mean, shareOf, undrained } from '../support/fields.ts';
import { graphOf } from '../support/graphs.ts';

const ROUGH = { type: 'noise.perlin', params: { octaves: 12 } };
const formula = (text) => ({ type: 'shaping.formula', params: { formula: text } });
const WORLD = { size: 4000, height: 800, seaLevel: -10 };
const STREAMS = [
  ['water.rivers', 'water'],
  ['water.flow', 'out'],
  ['mask.flow', 'out'],
];

function render(source, type, port, params = {}, { size = 513, version = 2, ...options } = {}) {
  const nodes = { source, subject: { type, version, params, inputs: { in: 'source' } } };
  return heights(graphOf(nodes, port ? `subject.${port}` : 'source', { world: WORLD }), size, options);
}

/** One sample of 8193 a pixel. */
const closeUp = (x, y) => ({ region: { x, y, size: 1 / 16 } });

/** The samples that are joined to a start, through samples that hold. */
function joinedTo(isStart, data, holds) {
  const side = Math.sqrt(data.length);
  const joined = new Uint8Array(data.length);
  const waiting = [];
  const reach = (x, y) => {
    if (x < 0 || y < 0 || x >= side || y >= side || joined[y * side + x] || !holds(data[y * side + x]))
      return;
    joined[y * side + x] = 1;
    waiting.push([x, y]);
  };
  for (let y = 0; y < side; y++) for (let x = 0; x < side; x++) if (isStart(x, y)) reach(x, y);
  while (waiting.length > 0) {
    const [x, y] = waiting.pop();
    for (let step = 0; step < 9; step++) reach(x + (step % 3) - 1, y + Math.floor(step / 3) - 1);
  }
  return joined;
}

/** Of all the steps from one sample to the next along a row. */
function stepsOf(data) {
  const side = Math.sqrt(data.length);
  return data.map((value, index) => (index % side ? Math.abs(value - data[index - 1]) : 0));
}

/** Samples along a row that a mask takes to go from 0.1 to 0.9, on average. */
function edgeWidth(mask) {
  return shareOf(mask, (value) => value > 0.1 && value < 0.9) / mean(stepsOf(mask));
}

describe.each(STREAMS)('%s @slow', (type, port) => {
  const params = type === 'mask.flow' ? { low: 0.45, softness: 0.02 } : {};
  const isWet = (value) => value > (type === 'water.flow' ? 0.45 : 0.5);
  // A valley that winds from north to south, with bumps finer than the grid.
  const valley = formula(
    '0.6 - 0.2 * y + 0.5 * abs(x - 0.53 - 0.01 * sin(100 * y)) + 0.001 * sin(4000 * x) * sin(3700 * y)',
  );

  test('runs unbroken through a map of 8193', async () => {
    const mask = await render(valley, type, port, params, closeUp(0.5, 0.5));
    const fromNorth = joinedTo((_, y) => y === 0, mask, isWet);
    expect(fromNorth.subarray(512 * 513)).toContain(1);
    expect(shareOf(mask, isWet)).toBeLessThan(0.35);
  });

  test('is joined to an outlet in a map of 513', async () => {
    const mask = await render(ROUGH, type, port, params);
    expect(shareOf(mask, isWet)).toBeGreaterThan(0.01);
    expect(
      mean(joinedTo((x, y) => x % 512 === 0 || y % 512 === 0, mask, isWet)) / shareOf(mask, isWet),
    ).toBeGreaterThan(0.98);
  });

  test('has edges of a few samples in a map of 8193, which version 1 has not', async () => {
    const widthIn = async (version) => {
      const mask = await render(valley, type, port, {}, { ...closeUp(0.5, 0.5), version });
      const steps = stepsOf(mask);
      const steepest = Array.from({ length: 513 }, (_, row) =>
        Math.max(...steps.subarray(513 * row, 513 * (row + 1))),
      );
      return 1 / mean(steepest);
    };
    const width = await widthIn(2);
    expect(width).toBeLessThan(type === 'water.flow' ? 6 : 3);
    expect(await widthIn(1)).toBeGreaterThan(1.5 * width);
  });
});

test('a river bed is smooth and falls all the way, whatever bumps the input has', async () => {
  const valley = formula('0.6 - 0.2 * y + 0.5 * abs(x - 0.53125) + 0.002 * sin(4000 * x) * sin(3700 * y)');
  const [plain, out, water] = await Promise.all(
    [undefined, 'out', 'water'].map((port) => render(valley, 'water.rivers', port, {}, closeUp(0.5, 0.5))),
  );
  const risesIn = (data) =>
    Array.from({ length: 512 }, (_, row) => data[513 * (row + 1) + 256] - data[513 * row + 256]);
  expect(water.filter((_, index) => index % 513 === 256)).toEqual(new Float32Array(513).fill(1));
  expect(Math.max(...risesIn(plain))).toBeGreaterThan(1e-4);
  expect(Math.max(...risesIn(out))).toBeLessThan(2e-7);
  expect(at(out, 0.5, 0.5)).toBeLessThan(at(plain, 0.5, 0.5) - 0.005);
});

test('rivers open the hollows that they cross, and leave the rest of the ground alone', async () => {
  const [plain, out, masked] = await Promise.all([
    render(ROUGH, 'water.rivers', undefined, {}, { size: 257 }),
    render(ROUGH, 'water.rivers', 'out', { grid: 257, catchment: 0.001, leastWidth: 0.005 }, { size: 257 }),
    render(ROUGH, 'water.rivers', 'out', { grid: 257, mask: 0 }, { size: 257 }),
  ]);
  expect(undrained(out)).toBeLessThan(undrained(plain) / 5);
  expect(shareOf(out, (height, cell) => height === plain[cell])).toBeGreaterThan(0.6);
  expect(masked).toEqual(plain);
});

test('flow keeps its scale: it grows down a plane as the rain adds up, and all of it gathers in a funnel', async () => {
  const flow = await render(formula('1 - 0.5 * y'), 'water.flow', 'out', { grid: 129 }, { size: 257 });
  for (const y of [0.25, 0.5])
    for (const x of [0.3, 0.4, 0.5, 0.6])
      expect(at(flow, x, y)).toBeCloseTo(1 + Math.log10((y * 128) / 129 / 129) / 5, 2);
  const funnel = await render(formula('0.3 + abs(x - 0.5) + 0.1 * (1 - y)'), 'water.flow', 'out', {
    grid: 129,
  });
  expect(at(funnel, 0.5, 0.99)).toBeGreaterThan(0.99);
});

describe.each(['water.lakes', 'water.fill'])('%s @slow', (type) => {
  const full = type === 'water.lakes' ? { fill: 1, size: 0, depth: 0 } : {};

  test('gives the heights of version 1 on its grid', async () => {
    const [before, after] = await Promise.all(
      [1, 2].map((version) => render(ROUGH, type, 'out', { grid: 129 }, { size: 129, version })),
    );
    expect(after).toEqual(before);
  });

  test('ends in no wall of water between the cells of its grid, as version 1 does', async () => {
    const wallIn = async (version) => {
      const depth = await render(ROUGH, type, 'depth', { ...full, grid: 33 }, { size: 2049, version });
      return stepsOf(depth).reduce((a, b) => Math.max(a, b));
    };
    const ground = stepsOf(await render(ROUGH, type, undefined, {}, { size: 2049 })).reduce((a, b) =>
      Math.max(a, b),
    );
    expect(await wallIn(2)).toBeLessThan(1.5 * ground);
    expect(await wallIn(1)).toBeGreaterThan(3 * ground);
  });

  test('is level right up to the shore', async () => {
    const bowl = formula('0.8 - 0.4 * max(0, 1 - 2 * distance) - 0.02 * x');
    const params = { grid: 65, ...(type === 'water.lakes' && { fill: 0.5 }) };
    const [out, depth] = await Promise.all(['out', 'depth'].map((port) => render(bowl, type, port, params)));
    expect(new Set(out.filter((_, cell) => depth[cell] > 1e-3)).size).toBe(1);
  });
});

describe('snow @slow', () => {
  // A gentle slope through the snow line, with ribs and gullies that are 9 samples of 8193 apart.
  const RIBS = 'sin(5700 * x + 3 * sin(300 * y))';
  const slope = formula(`0.8 - 0.5 * y + 0.0005 * ${RIBS}`);
  const snow = (port, y, params = {}) =>
    render(slope, 'water.snow', port, { melt: 0, ...params }, closeUp(0.5, y));

  test('at its line lies in the gullies and not on the ribs, with a crisp edge', async () => {
    const [cover, ribs] = [
      await snow('cover', 0.475),
      await render(formula(RIBS), 'water.snow', undefined, {}, closeUp(0.5, 0.475)),
    ];
    expect(correlation(cover, ribs)).toBeLessThan(-0.6);
    expect(edgeWidth(cover)).toBeLessThan(2);
  });

  test('has a crisp edge on noise, which version 1 has not', async () => {
    const widthIn = async (version) =>
      edgeWidth(
        await render(
          ROUGH,
          'water.snow',
          'cover',
          { snowLine: 0.5, softness: 1 },
          { ...closeUp(0.3, 0.3), version },
        ),
      );
    expect(await widthIn(2)).toBeLessThan(2);
    expect(await widthIn(1)).toBeGreaterThan(4);
  });

  test('where it is deep, buries the fine relief', async () => {
    const [plain, out, cover] = await Promise.all([undefined, 'out', 'cover'].map((port) => snow(port, 0.1)));
    expect(new Set(cover)).toEqual(new Set([1]));
    expect(mean(stepsOf(out))).toBeLessThan(mean(stepsOf(plain)) / 10);
    expect(mean(out) - mean(plain)).toBeCloseTo(0.004, 3);
  });

  test('leaves the ground alone below its line, under a mask of 0, and when it has no depth', async () => {
    expect(await snow('out', 0.8)).toEqual(await snow(undefined, 0.8));
    expect(mean(await snow('cover', 0.8))).toBe(0);
    for (const params of [{ mask: 0 }, { depth: 0 }])
      expect(await snow('out', 0.1, params)).toEqual(await snow(undefined, 0.1));
    expect(mean(await snow('cover', 0.1, { mask: 0 }))).toBe(0);
    expect(mean(await snow('cover', 0.1, { depth: 0 }))).toBeGreaterThan(0.7);
  });

  test('lasts longer in the shade, and slides off cliffs', async () => {
    const cover = (text) =>
      render(formula(text), 'water.snow', 'cover', { grid: 129, melt: 0.3 }, { size: 129 });
    const gentle = await cover('1 - distance');
    expect([at(gentle, 0.5, 0.27), at(gentle, 0.5, 0.73)]).toEqual([1, 0]);
    expect(at(await cover('10 - 10 * distance'), 0.5, 0.4)).toBe(0);
  });
});

test.each([
  ...STREAMS,
  ['water.rivers', 'out'],
  ['water.lakes', 'out'],
  ['water.fill', 'out'],
  ['water.snow', 'out'],
  ['water.snow', 'cover'],
])('with tileable, the %s node wraps at its port %s', async (type, port) => {
  const source = { type: 'noise.perlin', params: { tileable: 'yes' } };
  const run = (region) => render(source, type, port, { tileable: 'yes', grid: 129 }, { size: 1025, region });
  const [whole, across] = [await run(), await run({ x: 0.5, y: 0.5, size: 1 })];
  const column = (data, x) => Float32Array.from({ length: 1025 }, (_, y) => data[1025 * y + x]);
  const row = (data, y) => data.subarray(1025 * y, 1025 * (y + 1));
  for (const line of [row, column]) {
    expect(largestDifference(line(whole, 0), line(whole, 1024))).toBeLessThan(1e-5);
    // Equal edges could still have a crease or a cut-off river beside them.
    const stepAt = (place) => {
      const next = line(across, place + 1);
      return mean(line(across, place).map((value, index) => Math.abs(value - next[index])));
    };
    const usual = Math.max(...[500, 504, 508, 515, 519, 523].map(stepAt));
    expect(Math.max(stepAt(511), stepAt(512))).toBeLessThan(2 * usual);
  }
  const plain = await render(source, type, port, { grid: 129 }, { size: 1025 });
  expect(largestDifference(row(plain, 0), row(whole, 0))).toBeGreaterThan(1e-4);
});
