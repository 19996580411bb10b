// Small files of the kinds that users bring. Their right values come from GDAL and OpenEXR.
import { readdirSync, readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { gunzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { importedGraph, importOf } from '../../src/formats/imported.ts';
import { summarise } from '../../src/formats/read/elevation.ts';
import { readElevation } from '../../src/formats/read/index.ts';
import { TerraloomError } from '../../src/graph/errors.ts';
import { largestDifference } from '../support/fields.ts';
import { readFromDisk } from '../support/rasters.ts';
import { floatsIn } from '../support/tools.ts';

const [AWKWARD, EXR] = ['tests/formats/awkward', 'tests/formats/exr'];
const read = (name, options) => readFromDisk(`${AWKWARD}/${name}`, options);

test.each([
  // Name; width, height, min, max, mean, missing; cell size; what it must warn of.
  ['feet-compound-crs.tif', [40, 30, 1584.96, 1859.28, 1742.27, 0], [0.6096, 0.6096]],
  ['feet-band-unit.tif', [40, 30, 1584.96, 1859.28, 1702.35, 0], [1, 1]],
  [
    'feet-plane-only.tif',
    [40, 30, 274.321, 426.721, 350.387, 0],
    [0.9144, 0.9144],
    /assumed to be in US survey feet/,
  ],
  ['scale-vertical-crs.tif', [40, 30, 200, 900, 514.768, 0], [21.519, 30.875]],
  ['scale-offset-no-georef.tif', [8, 40, 60, 258.5, 159.25, 0]],
  ['web-mercator.tif', [40, 30, 200, 900, 517.022, 0], [10.025, 10.008]],
  ['degrees-coarse.asc', [40, 30, -300, 1800, 1092.64, 0], [1296.9, 1852.4], /assumed to be in degrees/],
  ['degrees-no-crs.tif', [8, 40, 100, 497, 298.5, 0], [21.52, 30.875], /assumed to be in degrees/],
  ['esri-pe-degrees.tif', [8, 40, 100, 497, 298.5, 0], [21.52, 30.875]],
  ['one-arcminute.asc', [8, 40, 100, 497, 298.5, 0], [1298.8, 1852.4]],
  ['moon-degrees.tif', [8, 40, 100, 497, 298.5, 0], [59.225, 59.225]],
  ['world-file.tif', [40, 30, 200, 900, 465.898, 0], [30, 30]],
  ['undeclared-nodata.tif', [40, 30, 200, 900, 532.796, 54], [30, 30], /-9999 are assumed to be missing/],
  ['internal-mask.tif', [40, 30, 200, 900, 536.551, 54], [30, 30]],
  ['alpha-band.tif', [8, 40, 200, 497, 348.5, 80], [30, 30], /transparent/],
  ['sparse-no-nodata.tif', [32, 32, 0, 50, 12.5, 0], [30, 30]],
  ['stretched-uint16.tif', [40, 30, 0, 65535, 39288.08, 0], [30, 30], /levels from 0 to 65535/],
  ['unit-float-overshoot.tif', [40, 30, -0.001, 1.001, 0.538901, 0], undefined, /levels from 0 to 1,/],
  ['zstd.tif', [40, 30, 200, 900, 608.238, 54], [30, 30]],
  ['lerc.tif', [40, 30, 200, 900, 582.103, 54], [30, 30]],
  ['half.tif', [8, 40, 100, 497, 298.5, 0], [30, 30]],
  ['decreasing-y.exr', [40, 30, 0, 1, 0.630111, 0]],
  ['one-channel.exr', [40, 30, 20, 700, 307.715, 0]],
  ['red-only.exr', [40, 30, 20, 700, 373.416, 0]],
  ['b44.exr', [8, 40, 100, 497, 298.5, 0]],
  ['height-channel.exr', [8, 40, 100, 497, 298.5, 0]],
  ['y.exr', [8, 40, 100, 497, 298.5, 0]],
  ['tiles.zip', [33, 33, 0, 65535, 41231.18, 0]],
])('%s', async (name, values, cell = [], warning = /^$/) => {
  const { width, height, data, cellSize = [], warnings } = await read(name);
  expect(largestDifference([width, height, ...Object.values(summarise(data))], values)).toBeLessThan(0.01);
  expect(cellSize.map((side, axis) => Math.abs(side / cell[axis] - 1) < 1e-4)).toEqual(cell.map(() => true));
  expect(warnings.join()).toMatch(warning);
});

test('an EXR whose rows are stored from the bottom is the right way up', async () => {
  const { data } = await read('decreasing-y.exr');
  expect(largestDifference([data[0], data[29 * 40]], [0.3666, 0.30162])).toBeLessThan(1e-5);
});

test("a map tile's fill pixel is missing, and does not spoil the guess", async () => {
  await expect(read('terrarium-bad-pixel.png')).rejects.toMatchObject({ guess: { encoding: 'terrarium' } });
  const { data } = await read('terrarium-bad-pixel.png', { encoding: 'terrarium' });
  expect(largestDifference(Object.values(summarise(data)), [200, 900, 549.52, 1])).toBeLessThan(0.01);
  expect((await read('terrarium-bad-pixel.png', { encoding: 'terrain-rgb' })).warnings.join()).toMatch(
    /another encoding/,
  );
});

test('a TIFF that ends before its mask is read with a warning', async () => {
  const bytes = readFileSync(`${AWKWARD}/half.tif`);
  const directory = bytes.readUInt32LE(4);
  bytes.writeUInt32LE(bytes.length + 8, directory + 2 + 12 * bytes.readUInt16LE(directory));
  expect((await readElevation(bytes, 'a.tif')).warnings.join()).toMatch(
    /mask of its missing cells may be lost/,
  );
});

test('levels give a graph their width, and leave its height alone', async () => {
  const { world, nodes } = importedGraph(importOf(await read('stretched-uint16.tif'), 'a'));
  expect([world.size, world.height, nodes.map.params.high]).toEqual([39 * 30, 800, 65535]);
});

describe('EXRs that OpenEXR 3.1 wrote', () => {
  const land = Float32Array.from({ length: 45 * 70 }, (_, at) => {
    const [x, y] = [at % 45, Math.floor(at / 45)];
    return x < 8 && y < 8
      ? 100
      : 300 + 3 * x + 2 * y + Math.round(160 * Math.sin(x / 9) * Math.cos(y / 7)) / 4;
  });

  // Each is named by its compression, its layout and its channels.
  test.each([
    'none-offset-y-half',
    'rle-decreasing-r-half',
    'zips-multipart-height-half',
    'zip-mipmap-red-float',
    'piz-tiled-mixed',
    'piz-decreasing-layer-half',
    'pxr24-lines-rgb-float',
    'pxr24-tiled-z-uint',
    'b44-offset-mixed',
    'dwaa-decreasing-mixed',
  ])('%s has the heights that were saved', async (name) => {
    // From 512 up, halves lie 0.5 apart, and ties go to the even one.
    const half = (value) => (value < 512 || value % 0.5 === 0 ? value : Math.round(value));
    const stored = name.endsWith('uint') ? Math.floor : name.endsWith('half') ? half : Number;
    expect(largestDifference((await readFromDisk(`${EXR}/${name}.exr`)).data, land.map(stored))).toBe(0);
  });

  test.each([
    ['b44a-tiled-red-half', 0],
    // A tie in the cosine transform may round the other way.
    ['dwaa-lines-layer-half', 10],
    ['dwab-tiled-y-float', 10],
  ])('the lossy %s reads as OpenEXR reads it', async (name, ties) => {
    const { data } = await readFromDisk(`${EXR}/${name}.exr`);
    const expected = floatsIn(gunzipSync(readFileSync(`${EXR}/${name}.r32.gz`)));
    expect(expected.filter((value, at) => value !== data[at]).length).toBeLessThanOrEqual(ties);
    expect(largestDifference(data, expected)).toBeLessThan(3);
  });

  test('PIZ with more values than 14 bits can number', async () => {
    const { data } = await readFromDisk(`${EXR}/piz-wide.exr`);
    expect([data.length, data.every((value, at) => value === at)]).toEqual([700 * 45, true]);
  });

  test('a channel that was chosen among others is named', async () => {
    expect((await readFromDisk(`${EXR}/piz-tiled-mixed.exr`)).warnings).toEqual([
      'It has 3 channels, and "height" is assumed to hold the heights.',
    ]);
  });
});

const FILES = [AWKWARD, EXR].flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => /\.(tif|exr|png|zip|asc)$/.test(name) && !/wide/.test(name))
    .map((name) => [name, readFileSync(`${folder}/${name}`)]),
);

test('a Buffer that shares its memory with other files gives its own heights, and is left as it was', async () => {
  const pool = Buffer.concat([Buffer.of(1), ...FILES.map(([, bytes]) => bytes)]);
  const before = Buffer.from(pool);
  let at = 1;
  for (const [name, bytes] of FILES) {
    const options = name.endsWith('png') ? { encoding: 'terrarium' } : {};
    const shared = await readElevation(pool.subarray(at, (at += bytes.length)), name, options);
    const alone = await readElevation(new Uint8Array(bytes).buffer, name, options);
    expect(Buffer.from(shared.data.buffer).equals(Buffer.from(alone.data.buffer)), name).toBe(true);
  }
  expect(pool.equals(before)).toBe(true);
});

test.each([
  ['', 60],
  [', many times @slow', 3000],
])('any damage to them gives a heightmap or an error of ours%s', async (_, numRuns) => {
  const edit = fc.tuple(
    fc.oneof(fc.nat(700), fc.nat(8000)),
    fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 255)),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...FILES),
      fc.array(edit, { minLength: 1, maxLength: 4 }),
      async ([name, whole], edits) => {
        const bytes = new Uint8Array(whole);
        for (const [at, value] of edits) bytes[at % bytes.length] = value;
        const outcome = await readElevation(bytes, name).catch((error) => error);
        expect(
          outcome instanceof TerraloomError || outcome.data.length === outcome.width * outcome.height,
        ).toBe(true);
      },
    ),
    { numRuns },
  );
});
