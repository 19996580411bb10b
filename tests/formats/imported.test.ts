import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { registry } from '../../nodes/index.ts';
import { IMPORT, importedGraph, importOf } from '../../src/formats/imported.ts';
import { packRaster, unpackRaster } from '../../src/formats/packing.ts';
import { writeGraph } from '../../src/graph/write.ts';
import { fillMissing } from '../../src/kernels/filters/inpaint.ts';
import { resampleBounded } from '../../src/kernels/sampling/resample-bounded.ts';
import { alone, heights, localEngine, registryWith } from '../support/engine.ts';
import { at } from '../support/fields.ts';
import { graphOf } from '../support/graphs.ts';

const elevation = (width, values, rest) => ({
  format: 'test',
  width,
  height: values.length / width,
  data: Float32Array.from(values),
  warnings: [],
  ...rest,
});

test('packing keeps every bit, and shrinks land', async () => {
  fc.assert(
    fc.property(fc.uint32Array({ minLength: 1 }), (bits) => {
      const { data } = unpackRaster(
        packRaster({ width: 1, height: bits.length, data: new Float32Array(bits.buffer) }),
      );
      expect(new Uint32Array(data.buffer)).toEqual(bits);
    }),
  );
  const data = (await alone({ type: 'noise.perlin' }, { size: 513 })).map((height) =>
    Math.round(2000 * height),
  );
  expect(packRaster({ width: 513, height: 513, data }).length).toBeLessThan(1.5 * data.length);
});

test('an oblong map keeps its shape and its metres, and its holes are filled and marked', async () => {
  const ramp = Array.from({ length: 33 * 9 }, (_, cell) => 100 + 10 * (cell % 33) + Math.floor(cell / 33));
  const holed = ramp.with(4 * 33 + 8, NaN).with(4 * 33 + 9, NaN);
  const graph = importedGraph(importOf(elevation(33, holed, { cellSize: [10, 20] }), 'hills/ramp.tif'));
  graph.nodes.missing = { type: 'output', inputs: { in: 'map.missing' } };
  expect([graph.world, graph.nodes.map.label]).toEqual([{ size: 320, height: 428, seaLevel: 0 }, 'ramp']);
  const [data, missing] = await Promise.all(
    ['height', 'missing'].map((output) => heights(JSON.parse(writeGraph(graph, registry)), 33, { output })),
  );
  const metres = (x, y) => Number((428 * at(data, x, y)).toFixed(1));
  expect([metres(0, 0.25), metres(1, 0.75), metres(0.5, 0.5), metres(0.5, 0)]).toEqual([100, 428, 264, 264]);
  expect(Math.abs(metres(0.25, 0.5) - 184)).toBeLessThan(0.5);
  expect(
    [
      [0.25, 0.5],
      [0.5, 0.5],
      [0.5, 0.1],
    ].map(([x, y]) => at(missing, x, y)),
  ).toEqual([1, 0, 1]);
});

test('a square image comes out as it went in', async () => {
  const levels = Array.from({ length: 49 * 49 }, (_, cell) => (cell * 7919) % 65536);
  const graph = importedGraph(importOf(elevation(49, levels, { white: 65535 }), 'a.png'));
  expect([...(await heights(graph, 49))].map((height) => Math.round(65535 * height))).toEqual(levels);
});

test('an import makes the newest version', () => {
  const { version, nodes } = importedGraph(importOf(elevation(2, [1, 2, 3, 4]), 'a'));
  expect([version, nodes.map.version]).toEqual([2, registry.newestOf(IMPORT).version]);
});

test('an enlarged cliff has no moat below it and no lip on top, as it had in version 1', async () => {
  const data = Float32Array.from({ length: 81 }, (_, cell) => Number((cell % 9) + Math.floor(cell / 18) > 5));
  const params = { raster: packRaster({ width: 9, height: 9, data }) };
  const range = async (version) => {
    const enlarged = await alone({ type: IMPORT, version, params }, { size: 129 });
    return [Math.min(...enlarged), Math.max(...enlarged)];
  };
  expect(await range(2)).toEqual([0, 1]);
  expect((await range(1))[0]).toBeLessThan(-0.07);
});

test('enlarging keeps samples and level cells, and stays in the range around it, on a grid or off it', () => {
  const levels = fc.oneof(fc.constant(7), fc.integer({ min: -50, max: 900 }));
  const places = Float32Array.from({ length: 41 }, (_, index) => index / 8);
  const scattered = {
    grid: false,
    xs: Float32Array.from({ length: 41 * 41 }, (_, index) => places[index % 41]),
    ys: Float32Array.from({ length: 41 * 41 }, (_, index) => places[Math.floor(index / 41)]),
  };
  fc.assert(
    fc.property(fc.array(levels, { minLength: 36, maxLength: 36 }), (values) => {
      const [onGrid, atPoints] = [{ grid: true, xs: places, ys: places }, scattered].map((positions) => {
        const out = new Float32Array(41 * 41);
        resampleBounded(out, Float32Array.from(values), 6, positions);
        return out;
      });
      expect(atPoints).toEqual(onGrid);
      const isSound = (height, index) => {
        const [x, y] = [scattered.xs[index], scattered.ys[index]];
        const within = (reach) =>
          values.filter(
            (_, cell) => Math.abs((cell % 6) - x) < reach && Math.abs(Math.floor(cell / 6) - y) < reach,
          );
        const isLevel = within(1).length !== 2 && new Set(within(1)).size === 1;
        const bounds = within(isLevel ? 1 : 2);
        return height >= Math.min(...bounds) && height <= Math.max(...bounds);
      };
      expect(onGrid.every(isSound)).toBe(true);
    }),
    { numRuns: 20 },
  );
});

test('an enlarged plane is a plane, right to its edges', () => {
  const plane = (x, y) => 3 * x - 2 * y;
  const [places, out] = [
    Float32Array.from({ length: 21 }, (_, index) => index / 4),
    new Float32Array(21 * 21),
  ];
  const data = Float32Array.from({ length: 36 }, (_, cell) => plane(cell % 6, Math.floor(cell / 6)));
  resampleBounded(out, data, 6, { grid: true, xs: places, ys: places });
  out.forEach((height, index) =>
    expect(height).toBeCloseTo(plane(places[index % 21], places[Math.floor(index / 21)]), 5),
  );
});

test('a filled hole stays between the heights around it', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 9 }),
      fc.array(fc.option(fc.integer({ min: 5, max: 90 }), { nil: NaN, freq: 2 }), {
        minLength: 72,
        maxLength: 72,
      }),
      (wanted, values) => {
        const data = Float32Array.from(values.with(7, 50));
        fillMissing(data, 72 % wanted ? 8 : wanted);
        expect(
          data.every(
            (value, cell) =>
              value >= 5 &&
              value <= 90 &&
              (cell === 7 || Number.isNaN(values[cell]) || value === values[cell]),
          ),
        ).toBe(true);
      },
    ),
  );
});

test('a heightmap goes to a worker once, and not with each edit', async () => {
  const sent = [];
  const watch = (method) => (context, state) => {
    sent.push(`${method} ${context.params.raster.length > 0}`);
    return registry.newestOf(IMPORT)[method](context, state);
  };
  const engine = localEngine(
    registryWith({ ...registry.newestOf(IMPORT), build: watch('build'), fillBatch: watch('fillBatch') }),
  );
  const { nodes } = importedGraph(importOf(elevation(2, [1, 2, 3, 4]), 'a'));
  for (const b of [1, 2])
    await heights(
      graphOf({ map: nodes.map, sum: { type: 'math.add', params: { b }, inputs: { a: 'map' } } }),
      5,
      {},
      engine,
    );
  expect(sent).toEqual(['build true', 'fillBatch false', 'fillBatch false']);
});

test('damaged data is named as the cause', async () => {
  const raster = packRaster({
    width: 40,
    height: 1,
    data: Float32Array.from({ length: 40 }, (_, cell) => Math.sin(cell)),
  });
  for (const damaged of [
    raster.slice(0, -40),
    `${raster.slice(0, 30)}!`,
    raster.replace('40 1', '16385 16385'),
  ])
    await expect(alone({ type: IMPORT, params: { raster: damaged } })).rejects.toThrow(/damaged or cut off/);
  await expect(
    alone({ type: IMPORT, params: { raster: raster.replace('40 1', '16386 1') } }),
  ).rejects.toThrow(/at most 16385/);
});
