// What shows at one sample of 8193 a pixel. Each fault is measured in version 1 too, so that no measure is blind to it.
import { describe, expect, test } from 'vitest';
import { registry } from '../../nodes/index.ts';
import { defaultsOf } from '../../src/graph/params.ts';
import { digRivers } from '../../src/kernels/agents/river.ts';
import { layRoads } from '../../src/kernels/agents/roads.ts';
import { distancesAlong } from '../../src/kernels/geometry/profiles.ts';
import { accessOf } from '../../src/kernels/measures/access.ts';
import { each, eachPoint, runDescription } from '../../src/kernels/runtime/run.ts';
import { areaOf, positionsOf } from '../../src/kernels/sampling/area.ts';
import { listPositions } from '../../src/kernels/sampling/field.ts';
import { heights } from '../support/engine.ts';
import { correlation, largestDifference, mean, runToEnd, shareOf, span } from '../support/fields.ts';
import { graphOf } from '../support/graphs.ts';

const SIDE = 129;
const WORLD = { size: 4000, height: 800, seaLevel: 0.2 };
const formula = (text, inputs) => ({ type: 'shaping.formula', params: { formula: text }, inputs });
const NOISE = { type: 'noise.perlin', params: { octaves: 12 } };
/** Rough at every scale, and partly under the sea. */
const COAST = formula('0.6 * a - 0.08', { a: 'noise' });

/** A node's port, on `source` if it has one: of the whole world, or close up around a place. */
function render({ type, params, source, port }, version, place, size = place ? SIDE : 513) {
  const subject = { type, version, params, inputs: source && { in: 'source' } };
  const graph = graphOf(
    { noise: NOISE, ...(source && { source }), subject },
    port ? `subject.${port}` : 'subject',
  );
  return heights(graph, size, { region: place && regionAround(place) });
}

function regionAround([x, y]) {
  return { x: x - 64 / 8192, y: y - 64 / 8192, size: 128 / 8192 };
}

/** A measure of version 1, and of version 2. */
async function both(subject, place, measure) {
  return [measure(await render(subject, 1, place)), measure(await render(subject, 2, place))];
}

/** Second differences over `lag` samples, along the rows and down the columns. */
function bends(data, lag = 1, keep = () => true) {
  const all = [];
  for (let row = 4; row < SIDE - 4; row++)
    for (let cell = row * SIDE + 4; cell < (row + 1) * SIDE - 4; cell++)
      for (const step of keep(cell) ? [lag, lag * SIDE] : [])
        all.push(Math.abs(data[cell - step] - 2 * data[cell] + data[cell + step]));
  return all;
}

/** 0.25 for anything smooth, and 0.5 for fractal noise. Real land has 0.36 to 0.5. */
const crispness = (data) => mean(bends(data, 2)) / mean(bends(data, 4));
const sharpestBend = (data) => span(bends(data))[1];

/** The inner cell of a whole map at which `score` is highest. */
function placeOfMost(data, score = (value) => value) {
  let [best, most] = [0, -Infinity];
  for (const [cell, value] of data.entries()) {
    const inner = [cell % 513, Math.floor(cell / 513)].every((index) => index > 8 && index < 504);
    if (inner && score(value, cell) > most) [best, most] = [cell, score(value, cell)];
  }
  return [(best % 513) / 512, Math.floor(best / 513) / 512];
}

test.each([
  ['fractal.diamond-square', [0.6, 0.6]],
  ['noise.spectral', [0.6, 0.6]],
  ['agents.coastline', [0.6, 0.6]],
  ['landform.canyon', [0.61, 0.59]],
  ['landform.crater', [0.61, 0.59]],
  ['landform.island', [0.7, 0.7]],
  ['landform.mesa', [0.61, 0.59]],
  ['landform.mountain', [0.7, 0.6]],
  ['landform.range', [0.61, 0.59]],
  ['landform.volcano', [0.51, 0.52]],
  ['mask.occlusion', [0.6, 0.6], NOISE],
  ['agents.mountain', undefined, formula('0.3')],
  ['agents.hill', undefined, formula('0.3')],
])('%s is no blur, and keeps its large forms @slow', async (type, place, source) => {
  const subject = { type, source };
  const [before, after] = [await render(subject, 1), await render(subject, 2)];
  const [blurred, crisp] = await both(subject, place ?? placeOfMost(before), crispness);
  expect(blurred).toBeLessThan(0.36);
  expect(crisp).toBeGreaterThan(0.36);
  expect(crisp).toBeLessThan(0.56);
  expect(correlation(before, after)).toBeGreaterThan(0.99);
});

test.each([
  ['fractal.diamond-square', { iterations: 11 }],
  ['fractal.diamond-square', { iterations: 11, decay: 0.7, roughness: 0.1 }],
  ['noise.spectral', {}],
  ['noise.spectral', { exponent: 1.7 }],
])('%s with %o is about as rough below its grid as a finer grid would be @slow', async (type, params) => {
  const bendOf = async (version, grid) => {
    const graph = graphOf({ subject: { type, version, params: { ...params, grid } } });
    return mean(bends(await heights(graph, SIDE, { region: { x: 0.5, y: 0.5, size: 1 / 16 } }), 2));
  };
  expect(Math.abs(Math.log((await bendOf(2, 257)) / (await bendOf(1, 2049))))).toBeLessThan(0.25);
});

test('spectral noise still wraps, and diamond-square still stops at its iterations', async () => {
  const [here, beyond] = [
    await render({ type: 'noise.spectral' }, 2, [0, 0]),
    await render({ type: 'noise.spectral' }, 2, [1, 1]),
  ];
  expect(largestDifference(here, beyond)).toBeLessThan(1e-6);
  const few = { type: 'fractal.diamond-square', params: { iterations: 10 } };
  expect(await render(few, 2, [0.3, 0.3])).toEqual(await render(few, 1, [0.3, 0.3]));
});

describe.each([
  ['smoothing', 'smoothed'],
  ['beach', 'beach'],
  ['river', 'river'],
  ['roads', 'road'],
])('%s agents @slow', (name, port) => {
  const subject = { type: `agents.${name}`, source: COAST };

  test("take the input's fine detail off what they flatten, and keep the large forms", async () => {
    const whole = await render({ ...subject, port }, 2);
    const place = placeOfMost(whole, (share, cell) => share + whole[cell + 1] + whole[cell + 513]);
    const made = await render({ ...subject, port }, 2, place);
    const isFlattened = (cell) => [-1, 1, -SIDE, SIDE].every((step) => made[cell + step] > 0.95);
    const [scratched, smooth] = await both(subject, place, (data) => mean(bends(data, 1, isFlattened)));
    expect(smooth).toBeLessThan(scratched / 8);

    const ground = await heights(graphOf({ noise: NOISE, source: COAST }), 513);
    const changes = await both(subject, undefined, (data) =>
      data.map((height, cell) => height - ground[cell]),
    );
    expect(correlation(...changes)).toBeGreaterThan(0.8);
  });

  test('leave every bit of the ground that they do not reach', async () => {
    const ground = graphOf({ noise: NOISE, source: COAST });
    const deepest = placeOfMost(await heights(ground, 513), (height) => -height);
    expect(await render(subject, 2, deepest)).toEqual(
      await heights(ground, SIDE, { region: regionAround(deepest) }),
    );
  });
});

test.each([
  ['agents.coastline', 'land', undefined],
  ['agents.river', 'river', COAST],
  ['agents.roads', 'road', COAST],
  ['mask.accessibility', 'out', NOISE],
])('%s has a sharp edge to its %s', async (type, port, source) => {
  const subject = { type, port, source };
  const whole = await render(subject, 1);
  const edge = placeOfMost(whole, (share, cell) => share - whole[cell + 1]);
  // The width of the edge in samples: its area over its length.
  const [blurred, sharp] = await both(subject, edge, (data) => {
    const crosses = (share, cell) =>
      cell % SIDE > 0 &&
      (share > 0.5 !== data[cell - 1] > 0.5 ||
        share > 0.5 !== data[cell % SIDE === cell ? cell : cell - SIDE] > 0.5);
    return shareOf(data, (share) => share > 0.05 && share < 0.95) / shareOf(data, crosses);
  });
  expect([blurred > 8, sharp < 2]).toEqual([true, true]);
  expect(Math.abs(mean(await render(subject, 2)) / mean(whole) - 1)).toBeLessThan(0.1);
});

/** A world node without an engine, so that it can be sampled at any positions. */
function built(type, terrain, params = {}) {
  const definition = registry.newestOf(type);
  const setting = {
    params: { ...defaultsOf(definition.params), grid: Math.sqrt(terrain.length), ...params },
    seed: 3,
    world: WORLD,
  };
  const made = definition.build({ ...setting, inputs: { in: terrain } });
  const state = made.next ? runToEnd(made) : made;
  return (at, ground) => {
    const outputs = Object.fromEntries(
      Object.keys(definition.outputs).map((name) => [name, new Float32Array(ground.length)]),
    );
    if (definition.fillBatch)
      definition.fillBatch({ ...setting, at, inputs: { in: ground }, outputs, isRead: () => true }, state);
    else
      runDescription(
        definition.sample,
        outputs,
        { ...setting, at: eachPoint(at), inputs: { in: each(ground) } },
        state,
      );
    return outputs;
  };
}

const island = await heights(graphOf({ island: { type: 'landform.island', version: 2 } }), 257);

function planOf(kernel, type) {
  const settings = {
    ...defaultsOf(registry.newestOf(type).params),
    seaLevel: 0.2,
    verticalScale: 0.2,
    seed: 3,
  };
  return runToEnd(kernel(island, settings)).work;
}

function along(sample, line) {
  const [xs, ys] = [0, 1].map((axis) => Float32Array.from(line, (place) => place[axis]));
  return sample({ grid: false, xs, ys }, new Float32Array(line.length).fill(1));
}

test('a river bed is wet all along, and falls', () => {
  const [sample, courses] = [built('agents.river', island), planOf(digRivers, 'agents.river')];
  expect(courses.length).toBeGreaterThan(2);
  for (const { places } of courses) {
    const { out, river } = along(sample, places);
    expect(span(river)[0]).toBe(1);
    // Where it meets another, the bed is no longer its own.
    const own = out.slice(0, -4);
    expect(own.filter((level, index) => level > own[index - 1] + 1e-4)).toHaveLength(0);
  }
});

test('roads keep their grade, and join into one network however narrow they are', () => {
  const [sample, roads] = [built('agents.roads', island), planOf(layRoads, 'agents.roads')];
  const grades = roads.flatMap(({ line }) => {
    const [{ out }, gone] = [along(sample, line), distancesAlong(line)];
    return line
      .slice(4)
      .map((_, index) => (0.2 * Math.abs(out[index + 4] - out[index])) / (gone[index + 4] - gone[index]));
  });
  expect(grades.length).toBeGreaterThan(100);
  expect(shareOf(grades, (grade) => grade < Math.tan((11 * Math.PI) / 180))).toBeGreaterThan(0.97);
  const { road } = built('agents.roads', island, { width: 0.0015 })(
    positionsOf(areaOf(1025)),
    new Float32Array(1025 * 1025),
  );
  const off = road.map((share) => (share > 0 ? 0 : 1));
  expect(accessOf(off, 0.5).share / (1 - mean(off))).toBeGreaterThan(0.99);
});

test.each([
  ...['coastline', 'smoothing', 'beach', 'mountain', 'river', 'roads'].map((name) => `agents.${name}`),
  'fractal.diamond-square',
  'noise.spectral',
  'shape.path',
  'mask.occlusion',
  'mask.accessibility',
])('%s has the same bits at scattered positions as on a grid', (type) => {
  const sample = built(type, island);
  const grid = positionsOf(areaOf(257, { x: 0.0013, y: -0.0007, size: 1 }));
  const listed = { grid: false, xs: new Float32Array(257 * 257), ys: new Float32Array(257 * 257) };
  listPositions(grid, 0, 257 * 257, listed.xs, listed.ys);
  const [onGrid, scattered] = [grid, listed].map((at) => sample(at, island));
  expect(largestDifference(onGrid.out, island)).toBeGreaterThan(0);
  for (const port of Object.keys(onGrid)) expect(largestDifference(scattered[port], onGrid[port])).toBe(0);
});

test.each([
  ['ridge', { sides: 0.12 }],
  ['river', { sides: 0.03, height: 0.1 }],
  ['road', { sides: 0.03 }],
])('a path that is a %s has no facets or steps inside a bend', async (kind, params) => {
  const subject = { type: 'shape.path', params: { kind, ...params }, source: formula('0.3 + x') };
  const [faceted, round] = await both(subject, [0.39, 0.418], sharpestBend);
  expect(round).toBeLessThan(faceted / 4);
  expect(largestDifference(await render(subject, 1), await render(subject, 2))).toBeLessThan(0.02);
});

test('the distance from a circle is true to a twentieth of a cell, with no ripples from stairs', async () => {
  const subject = {
    type: 'filter.distance',
    source: formula('0.8 - sqrt((x - 0.5) * (x - 0.5) + (y - 0.5) * (y - 0.5))'),
  };
  const { x, y } = regionAround([0.78, 0.66]);
  const [rippled, even] = await both(subject, [0.78, 0.66], (data) => {
    const radius = (cell) =>
      Math.hypot(x + (cell % SIDE) / 8192 - 0.5, y + Math.floor(cell / SIDE) / 8192 - 0.5);
    return (
      0.1 *
      512 *
      largestDifference(
        data,
        data.map((_, cell) => (radius(cell) - 0.3) / 0.1),
      )
    );
  });
  expect([rippled > 0.25, even < 0.05]).toEqual([true, true]);
});

test("a dungeon's rounded walls have no facets", async () => {
  const subject = { type: 'dungeon.to-field', source: { type: 'dungeon.cave' } };
  const whole = await render(subject, 1);
  const wall = placeOfMost(whole, (height, cell) => height - whole[cell + 514]);
  const [faceted, round] = await both(subject, wall, sharpestBend);
  expect(round).toBeLessThan(faceted / 2);
  expect(correlation(whole, await render(subject, 2))).toBeGreaterThan(0.999);
});
