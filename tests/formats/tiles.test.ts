import * as fc from 'fast-check';
import { zipSync } from 'fflate';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { bytesIn } from '../../src/formats/bytes.ts';
import { summarise } from '../../src/formats/read/elevation.ts';
import { TerraloomError } from '../../src/graph/errors.ts';
import { esriGrid, hill, readTogether } from '../support/rasters.ts';

/** 3 x 2 tiles. */
function cut(side, overlap, fileOf) {
  const [width, height] = [3, 2].map((count) => count * (side - overlap) + overlap);
  const land = hill(width, height);
  const files = Array.from({ length: 6 }, (_, index) => {
    const [x, y] = [index % 3, Math.floor(index / 3)];
    const at = (cell) =>
      (y * (side - overlap) + Math.floor(cell / side)) * width + x * (side - overlap) + (cell % side);
    return fileOf(
      Float32Array.from({ length: side * side }, (__, cell) => land[at(cell)]),
      x,
      y,
    );
  });
  return { files: Object.fromEntries(files.toReversed()), map: { width, height, data: land, tiles: 6 } };
}

const pgm = (data) =>
  Buffer.from(`P2 ${Math.sqrt(data.length)} ${Math.sqrt(data.length)} 65535 ${data.join(' ')}`);

test.each([
  ['land_x0_y0', (x, y) => `land_x${x}_y${y}`, /^$/],
  ['from 1, past 9', (x, y) => `Take 2 X${x + 9}Y0${y + 1}`, /^$/],
  ['with dashes', (x, y) => `land-x-${x}-y-${y}`, /^$/],
  ['about 0', (x, y) => `chunk_x${x - 1}_y${y - 1}`, /^$/],
  ['by their first sample', (x, y) => `map-y${512 * y}-x${512 * x}`, /^$/],
  ['by row and column', (x, y) => `dem_R${y + 1}C${x + 1}`, /^$/],
  ['by two numbers', (x, y) => `tile_${x}_${y}`, /^$/],
  ['from the south', (x, y) => `land_x${x}_y${1 - y}`, /counted from the south/],
  ['with the row first', (x, y) => `tile_${y}_${x}`, /row before the column/],
])('tiles that are named %s join, with or without shared edges', async (_, nameOf, warning) => {
  for (const overlap of [0, 1]) {
    const { files, map } = cut(9, overlap, (data, x, y) => [`${nameOf(x, y)}.pgm`, pgm(data)]);
    const joined = await readTogether(files);
    expect(joined).toMatchObject(map);
    expect(joined.warnings.join()).toMatch(warning);
  }
});

test("Unity's tiles, which run from the south, join north up", async () => {
  const southFirst = (data) =>
    Uint16Array.from(data, (_, at) => data[(16 - Math.floor(at / 17)) * 17 + (at % 17)]);
  const { files, map } = cut(17, 1, (data, x, y) => [`land_${x}_${1 - y}.raw`, bytesIn(southFirst(data))]);
  expect(await readTogether(files)).toMatchObject(map);
});

test("a web map's tiles get their size on the ground from their names", async () => {
  const png = (data) =>
    PNG.sync.write({
      width: 8,
      height: 8,
      data: Buffer.from([...data].flatMap((value) => [128 + (value >> 8), value & 255, 0, 255])),
    });
  // At zoom 10, row 297 starts at 60.065 degrees north, and row 299 at 59.712.
  const { files, map } = cut(8, 0, (data, x, y) => [`10/${540 + x}/${297 + y}.png`, png(data)]);
  const zip = { 'tiles.zip': zipSync(files) };
  await expect(readTogether(zip)).rejects.toMatchObject({ guess: { encoding: 'terrarium' } });
  const joined = await readTogether(zip, { encoding: 'terrarium' });
  expect(joined).toMatchObject(map);
  expect((16 * joined.cellSize[1]) / (0.353 * 111_410)).toBeCloseTo(1, 2);
});

const located = (overlap, change = {}) =>
  cut(8, overlap, (data, x, y) => [
    `${'qwerty'[3 * y + x]}.asc`,
    esriGrid(data, 8, {
      x: 4e5 + 2 * (8 - overlap) * x,
      y: 5e6 - 2 * (8 - overlap) * y,
      cell: 2,
      ...(x + y === 3 && change),
    }),
  ]);

test.each([0, 1, 3])('tiles of any name that overlap by %i join by their georeference', async (overlap) => {
  const { files, map } = located(overlap);
  const expected = { ...map, georeference: { transform: [4e5, 2, 0, 5e6 + 16, 0, -2] }, warnings: [] };
  expect(await readTogether(files)).toMatchObject(expected);
  const zips = Object.entries(files).map(([name, bytes]) => [`${name}.zip`, zipSync({ [name]: bytes })]);
  expect(await readTogether(Object.fromEntries(zips))).toMatchObject(expected);
});

test('an absent tile is missing cells, and what comes with the heights is left out', async () => {
  const { 'w.asc': absent, ...files } = located(0).files;
  const joined = await readTogether({
    ...files,
    'w_hillshade.asc': absent,
    'overview.jpg': 'x',
    'read me.txt': 'x',
  });
  expect([joined.width, summarise(joined.data).missing, joined.warnings]).toEqual([
    24,
    64,
    ['2 files, such as "w_hillshade.asc", are assumed not to hold heights, and left out.'],
  ]);
});

test('tiles that were each scaled to their own range get a warning', async () => {
  const { files } = cut(9, 1, (data, x, y) => [
    `a_x${x}_y${y}.pgm`,
    pgm(data.map((value) => value + 900 * x)),
  ]);
  expect((await readTogether(files)).warnings.join()).toMatch(/edges do not meet/);
});

test('a zip of many tiles, and one of several outputs', async () => {
  const names = Array.from({ length: 81 }, (_, at) => [`a_x${at % 9}_y${Math.floor(at / 9)}.pgm`, pgm([at])]);
  const joined = await readTogether({ 'a.zip': zipSync(Object.fromEntries(names)) });
  expect([...joined.data]).toEqual([...names.keys()]);
  const outputs = zipSync({ 'alps-flow.pgm': pgm([1]), 'alps-height.pgm': pgm([2]) });
  expect([...(await readTogether({ 'a.zip': outputs })).data]).toEqual([2]);
  outputs[6] |= 1;
  await expect(readTogether({ 'a.zip': outputs })).rejects.toThrow(/has a password/);
});

const tile = pgm(hill(4, 4));
const wide = `P2 9000 1 255 ${'1 '.repeat(9000)}`;
const manifest = (changes) =>
  JSON.stringify({
    format: 'terraloom-tiles',
    tiles: 2,
    size: 4,
    sharedEdges: true,
    firstRow: 'north',
    world: { size: 600, height: 100 },
    range: [0, 1],
    files: [0, 1, 2, 3].map((index) => ({ x: index % 2, y: index >> 1, file: `${'abcd'[index]}.pgm` })),
    ...changes,
  });

test.each([
  ['have no order', { 'a.pgm': tile, 'b.pgm': tile }, /2 heightmaps, such as "a.pgm" and "b.pgm"/],
  ['are of two maps', { 'a_x0_y0.pgm': tile, 'b_x1_y0.pgm': tile }, /2 heightmaps/],
  ['differ in length', { 'a_x0_y0.pgm': tile, 'a_x1_y0.pgm': pgm(hill(5, 5)) }, /edges differ in length/],
  [
    'differ in depth',
    { 'a_x0_y0.pgm': 'P2 1 1 255 1', 'a_x1_y0.pgm': 'P2 1 1 999 1' },
    /different kinds of values/,
  ],
  ['include a broken one', { 'a_x0_y0.pgm': tile, 'a_x1_y0.pgm': 'P2 4 4 255 1' }, /^a_x1_y0.pgm: .*cut off/],
  ['differ in cell size', located(0, { cell: 3 }).files, /cells differ in size/],
  ['lie far apart', located(0, { x: 4.2e5 }).files, /far apart/],
  ['span too much', located(0, { x: 9e5 }).files, /over the limit of 16385/],
  // The later files are never opened.
  [
    'are too many',
    { 'a_x0_y0.pgm': wide, 'a_x1_y0.pgm': 'x', 'a_x2_y0.pgm': 'x' },
    /at least 17999 x 1, over the limit/,
  ],
  [
    'are listed as too large',
    { 'a.tiles.json': manifest({ size: 8193, tiles: 3 }), 'a.pgm': 'x' },
    /24577 x 24577, over/,
  ],
  ['are not there', { 'a.tiles.json': manifest() }, /None of the files/],
])('tiles that %s are refused', async (_, files, message) => {
  await expect(readTogether(files)).rejects.toThrow(message);
});

test("a zip's claims are checked before it is unpacked", async () => {
  const claiming = (size, files) => {
    const zip = Buffer.from(zipSync(files, { level: 0 }));
    for (let at = 0; (at = zip.indexOf('PK\x01\x02', at + 1)) > 0;) zip.writeUInt32LE(size, at + 24);
    return readTogether({ 'a.zip': zip });
  };
  await expect(claiming(2e9, { 'a.pgm': tile })).rejects.toThrow(/over the limit of 1100 MB/);
  await expect(claiming(7e8, { 'a_x0_y0.pgm': tile, 'a_x1_y0.pgm': tile })).rejects.toThrow(
    /over the limit of 1100 MB/,
  );
  await expect(claiming(7e8, { 'a.pgm': tile })).rejects.toThrow(/cut off/);
});

test('any numbers in names or in a manifest give a map or an error of ours', async () => {
  const number = fc.oneof(fc.nat(3), fc.integer(), fc.constantFrom(1e21, 0.5));
  const places = fc.array(fc.tuple(number, number), { minLength: 2, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(places, fc.constantFrom('a_x#_y#', '#_#', '3/#/#', ''), async (pairs, pattern) => {
      const listed = pairs.map(([x, y], at) => ({
        x,
        y,
        file: `${pattern.replace('#', x).replace('#', y) || at}.pgm`,
      }));
      const files = Object.fromEntries(listed.map(({ file }) => [file, tile]));
      const outcome = await readTogether(
        pattern ? files : { ...files, 'a.tiles.json': manifest({ files: listed }) },
      ).catch((error) => error);
      expect(
        outcome instanceof TerraloomError
          ? !/decoded/.test(outcome.message)
          : outcome.data.length === outcome.width * outcome.height,
      ).toBe(true);
    }),
    { numRuns: 150 },
  );
});
