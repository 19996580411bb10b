import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { zipSync, zlibSync } from 'fflate';
import jpeg from 'jpeg-js';
import { PNG } from 'pngjs';
import { afterAll, describe, expect, test } from 'vitest';
import { contentOf, formatsFor } from '../../src/export/contents.ts';
import { encode } from '../../src/export/encode.ts';
import { bytesIn, inflateUpTo } from '../../src/formats/bytes.ts';
import { summarise } from '../../src/formats/read/elevation.ts';
import { readElevation } from '../../src/formats/read/index.ts';
import { TerraloomError } from '../../src/graph/errors.ts';
import { newFolder } from '../support/command.ts';
import { deviation, largestDifference, roughness } from '../support/fields.ts';
import { gdal, hasGdal, hasHeightmaps, HEIGHTMAPS, readWithGdal } from '../support/tools.ts';

const folder = newFolder();
afterAll(() => rmSync(folder, { recursive: true }));

/** An oblong hill that no flip leaves the same, in whole metres. */
const [WIDTH, HEIGHT] = [48, 36];
const HILL = Float32Array.from({ length: WIDTH * HEIGHT }, (_, at) =>
  Math.round(
    900 +
      7 * (at % WIDTH) +
      3 * Math.floor(at / WIDTH) +
      200 * Math.sin((at % WIDTH) / 9) * Math.cos(at / WIDTH / 7),
  ),
);
const ROWS = Array.from({ length: HEIGHT }, (_, row) => [...HILL.subarray(row * WIDTH, (row + 1) * WIDTH)]);
const ESRI = `ncols ${WIDTH}\nnrows ${HEIGHT}\nxllcorner 500.5\nyllcorner 900\ncellsize 2.5\nNODATA_value -1\n${ROWS.map((row) => row.map((value) => value.toFixed(3)).join(' ')).join('\n')}\n`;

const text = (content) => new TextEncoder().encode(content);
const bigEndian = (values) => Buffer.from(Uint16Array.from(values).buffer).swap16();
const surface = () => ({
  width: WIDTH,
  height: HEIGHT,
  data: HILL.slice(),
  spacing: [2, 3],
  origin: [0, 0],
  metres: 1,
});
const OURS = {};
for (const format of formatsFor('field'))
  OURS[format] = await encode(
    { content: contentOf('field', format), surface: surface() },
    { format, range: [0, 65535] },
  );
const ours = (format) => OURS[format].bytes.slice();
const rgba = (colourOf) => Buffer.from([...HILL].flatMap((value) => [...colourOf(value), 255]));

describe.skipIf(!hasHeightmaps)('real files', () => {
  const read = (name, options) => readElevation(readFileSync(`${HEIGHTMAPS}/${name}`), name, options);

  test.each([
    ['spdata_srtm_zion.tif', 465, 457, 1024, 2892, 1842.548, 0],
    ['spdata_dem_mongon.tif', 117, 117, 238, 1094, 555.974, 0],
    ['eudem_N2000000E3000000.TIF', 42, 42, -0.085, 2006.448, 426.353, 496],
    ['N00E011.hgt.zip', 1201, 1201, 105, 1023, 455.163, 0],
    ['hugo_site.asc', 76, 55, 1660, 1711, 1689.57, 2028],
    ['kootenai.asc', 50, 37, 537.36, 543.81, 539.846, 0],
    ['terrainrgb_st_helens.png', 256, 256, 1002, 1164.2, 1073.332, 0, 'terrain-rgb'],
    ['terrarium.png', 256, 256, 715.168, 2488.953, 1478.966, 0, 'terrarium'],
  ])('%s has the values that GDAL gives', async (name, ...listed) => {
    const { width, height, data } = await read(name, { encoding: listed[6] });
    expect(
      largestDifference([width, height, ...Object.values(summarise(data))], listed.slice(0, 6)),
    ).toBeLessThan(0.001);
    expect(
      await read(name).then(
        () => undefined,
        (error) => error.guess.encoding,
      ),
    ).toBe(listed[6]);
  });

  test('cell sizes in degrees become metres, and an EXR of one channel is read', async () => {
    expect((await read('spdata_srtm_zion.tif')).cellSize.map(Math.round)).toEqual([74, 92]);
    expect((await read('N00E011.hgt.zip')).cellSize.map(Math.round)).toEqual([93, 92]);
    const { width, height, data } = await read('terrain3d_mountain1.exr');
    expect([width, height, roughness(data) < deviation(data) / 5]).toEqual([256, 256, true]);
  });

  test.each(hasHeightmaps ? readdirSync(`${HEIGHTMAPS}/pngsuite`) : [])(
    '%s reads as another decoder has it',
    async (name) => {
      const { data, white } = await read(`pngsuite/${name}`, { encoding: 'brightness' });
      const other = PNG.sync.read(readFileSync(`${HEIGHTMAPS}/pngsuite/${name}`), { skipRescale: true });
      const expected = data.map((_, at) => {
        const [red, green, blue, alpha] = other.data.subarray(4 * at);
        return alpha === 0 ? -1 : 0.2126 * red + 0.7152 * green + 0.0722 * blue;
      });
      expect(
        largestDifference(
          data.map((value) => (Number.isNaN(value) ? -1 : value)),
          expected,
        ),
      ).toBeLessThan(0.01);
      expect(white).toBe(other.palette ? 255 : 2 ** other.depth - 1);
    },
  );
});

// libtiff garbles big-endian floats that it writes with predictor 3, so there is no such case.
test
  .skipIf(!hasGdal)
  .each([
    '-ot Int16 -co COMPRESS=LZW -co PREDICTOR=2',
    '-ot UInt16 -co COMPRESS=DEFLATE -co PREDICTOR=2 -co ENDIANNESS=BIG',
    '-ot Int32 -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16 -co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG',
    '-ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=3 -co BLOCKYSIZE=5',
    '-ot Float32 -co COMPRESS=LZW -co PREDICTOR=3 -co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=32',
    '-ot Float64 -co BIGTIFF=YES -co ENDIANNESS=BIG -co COMPRESS=PACKBITS',
    '-ot Float32 -co BIGTIFF=YES -co TILED=YES -co COMPRESS=DEFLATE',
  ])('a GeoTIFF that GDAL wrote with %s', async (flags) => {
  writeFileSync(join(folder, 'hill.asc'), ESRI);
  gdal(
    'gdal_translate',
    '-q',
    '-a_nodata',
    String(HILL[5]),
    ...flags.split(' '),
    join(folder, 'hill.asc'),
    join(folder, 'hill.tif'),
  );
  const { data, cellSize } = await readElevation(readFileSync(join(folder, 'hill.tif')), 'hill.tif');
  expect([[...data], cellSize]).toEqual([
    [...HILL].map((value) => (value === HILL[5] ? NaN : value)),
    [2.5, 2.5],
  ]);
});

test.skipIf(!hasGdal)('a GeoTIFF with long LZW strips, planes of colour, or a scale', async () => {
  const translate = async (from, flags, options) => {
    gdal('gdal_translate', '-q', ...flags.split(' '), join(folder, from), join(folder, 'other.tif'));
    return (await readElevation(readFileSync(join(folder, 'other.tif')), 'other.tif', options)).data;
  };
  writeFileSync(join(folder, 'hill.asc'), ESRI);
  expect(
    await translate('hill.asc', '-outsize 300 200 -r cubic -co COMPRESS=LZW -co BLOCKYSIZE=150'),
  ).toEqual(readWithGdal(join(folder, 'other.tif')));
  expect(await translate('hill.asc', '-ot Int16 -a_scale 0.5 -a_offset 10')).toEqual(
    HILL.map((value) => value / 2 + 10),
  );
  writeFileSync(
    join(folder, 'tile.png'),
    PNG.sync.write({
      width: WIDTH,
      height: HEIGHT,
      data: rgba((value) => [128 + (value >> 8), value & 255, 0]),
    }),
  );
  for (const layout of ['BAND', 'PIXEL'])
    expect(
      await translate('tile.png', `-co INTERLEAVE=${layout} -co COMPRESS=LZW -co PREDICTOR=2`, {
        encoding: 'terrarium',
      }),
    ).toEqual(HILL);
});

test.each([
  ['as it is', text(ESRI)],
  ['with a byte-order mark and CRLF', text(`\uFEFF${ESRI.replaceAll('\n', '\r\n')}`)],
  ['in UTF-16', Buffer.from(`\uFEFF${ESRI}`, 'utf16le')],
  ['in big-endian UTF-16 with no mark', Buffer.from(ESRI, 'utf16le').swap16()],
  ['with tabs, in capitals', text(ESRI.replaceAll(' ', '\t').toUpperCase())],
  ['with decimal commas', text(ESRI.replaceAll('.', ','))],
  ['with blank lines, wrapped anywhere', text(`\n ${ESRI.replaceAll(/( \d+\.000){7}/g, '$&\n\n')}`)],
  [
    'zipped on a Mac',
    zipSync({ 'a/HILL.ASC': text(ESRI), '__MACOSX/a/._HILL.ASC': text('x'), 'read me.txt': text('x') }),
  ],
])('an ESRI grid %s', async (_name, bytes) => {
  expect(await readElevation(bytes, 'HILL.Asc')).toMatchObject({
    width: WIDTH,
    height: HEIGHT,
    data: HILL,
    cellSize: [2.5, 2.5],
  });
});

const SAMPLES = {
  'a.png': ours('png'),
  'a.tif': ours('tif'),
  'a.exr': ours('exr'),
  'a.asc': ours('asc'),
  'binary.pgm': Buffer.concat([text(`P5\n# 3 comments\n${WIDTH} ${HEIGHT}\n65535\n`), bigEndian(HILL)]),
  'text.pgm': Buffer.from(
    `\uFEFFP2\r\n${WIDTH}\t${HEIGHT} # size\r\n4000\r\n${HILL.join(' ')}\r\n`,
    'utf16le',
  ),
};

test.each(Object.keys(SAMPLES))('%s is read by its content, and refused when it is cut off', async (name) => {
  const bytes = SAMPLES[name];
  expect((await readElevation(bytes, 'misnamed.jpg')).data).toEqual(HILL);
  for (const share of [0.1, 0.5, 0.97])
    await expect(
      readElevation(bytes.subarray(0, Math.floor(share * bytes.length) & ~1), name),
    ).rejects.toThrow(/cut off/);
});

test('a half-float EXR that three.js wrote is the right way up', async () => {
  const [{ DataTexture, FloatType, HalfFloatType, RGBAFormat }, { EXRExporter }] = await Promise.all([
    import('three'),
    import('three/addons/exporters/EXRExporter.js'),
  ]);
  const texels = Float32Array.from(
    ROWS.toReversed()
      .flat()
      .flatMap((value) => [value, value, value, 1]),
  );
  const bytes = await new EXRExporter().parse(new DataTexture(texels, WIDTH, HEIGHT, RGBAFormat, FloatType), {
    type: HalfFloatType,
  });
  expect((await readElevation(bytes, 'a.exr')).data).toEqual(HILL);
});

test('a colour PNG is never read without saying how', async () => {
  const bytes = PNG.sync.write({
    width: WIDTH,
    height: HEIGHT,
    data: rgba((value) => [128 + (value >> 8), value & 255, 64]),
  });
  await expect(readElevation(bytes, 'a.png')).rejects.toMatchObject({
    option: 'encoding',
    guess: { encoding: 'terrarium' },
  });
  expect((await readElevation(bytes, 'a.png', { encoding: 'terrarium' })).data).toEqual(
    HILL.map((value) => value + 0.25),
  );
  await expect(readElevation(ours('png'), 'a.png', { encoding: 'terrarium' })).rejects.toThrow(
    /needs 8-bit red/,
  );
});

test('a JPEG is read with a warning', async () => {
  const bytes = jpeg.encode(
    { width: WIDTH, height: HEIGHT, data: rgba((value) => [0, 0, 0].fill(value >> 3)) },
    100,
  ).data;
  const { data, warnings } = await readElevation(bytes, 'a.JPEG');
  expect(
    largestDifference(
      data,
      HILL.map((value) => value >> 3),
    ),
  ).toBeLessThanOrEqual(2);
  expect(warnings.join()).toMatch(/8-bit steps/);
  await expect(readElevation(bytes.subarray(0, bytes.length - 99), 'a.jpg')).rejects.toThrow(/cut off/);
});

describe('headerless files', () => {
  const square = HILL.filter((_, at) => at % WIDTH < HEIGHT);

  test.each([
    ['a.r16', bytesIn(Uint16Array.from(square))],
    ['a.RAW', bytesIn(Uint16Array.from(square))],
    ['a.r32', bytesIn(square)],
    ['S33W070.HGT', bigEndian(square)],
  ])('a square %s needs no more said', async (name, bytes) => {
    expect((await readElevation(bytes, name)).data).toEqual(square);
  });

  const long = Uint16Array.from({ length: 128 * 32 }, (_, at) => 300 * (at % 128) + (at >> 7));

  test.each([
    ['an oblong', bytesIn(Uint16Array.from(HILL)), { width: WIDTH }, HILL],
    ['an oblong that could be a square', bytesIn(long), { width: 128 }, long],
    ['big-endian', bigEndian(square), { byteOrder: 'big' }, square],
    [
      '8-bit',
      Uint8Array.from(square, (value) => value >> 3),
      { sampleType: 'uint8' },
      square.map((value) => value >> 3),
    ],
    [
      'floats',
      bytesIn(square.map((value) => value / 7)),
      { sampleType: 'float32' },
      square.map((value) => value / 7),
    ],
  ])('%s is asked about, with the right guess', async (_name, bytes, guess, values) => {
    await expect(readElevation(bytes, 'a.raw')).rejects.toMatchObject({ guess });
    expect([...(await readElevation(bytes, 'a.raw', guess)).data]).toEqual([...values]);
  });
});

test('an oversized file is refused by its header, and a bomb is not unpacked', async () => {
  const [png, tiff, exr] = ['png', 'tif', 'exr'].map((format) => Buffer.from(ours(format)));
  png.writeUInt32BE(16386, 16);
  tiff.writeUInt32LE(16386, tiff.readUInt32LE(4) + 10);
  exr.writeInt32LE(16385, exr.indexOf('dataWindow') + 29);
  for (const bytes of [png, tiff, exr, text('ncols 16386\nnrows 2\n1 2'), text('P5 16386 2 255 ')])
    await expect(readElevation(bytes, 'big')).rejects.toThrow(/16386 x \d+, over the limit of 16385/);
  await expect(readElevation(text('ncols 16385\nnrows 16385\n1 2'), 'big.asc')).rejects.toThrow(/cut off/);
  expect(inflateUpTo(zlibSync(new Uint8Array(5e7)), 10).length).toBe(10);
});

test('any damage gives a heightmap or an error of ours', async () => {
  const files = Object.entries({
    ...SAMPLES,
    'a.raw': bigEndian(HILL),
    'a.zip': zipSync({ 'a.asc': text(ESRI) }),
  });
  const changes = fc.array(fc.tuple(fc.oneof(fc.nat(400), fc.integer({ min: -250, max: -1 })), fc.nat(255)), {
    minLength: 1,
    maxLength: 4,
  });
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...files),
      changes,
      fc.option(fc.nat(3000)),
      async ([name, whole], edits, length) => {
        const bytes = new Uint8Array(whole);
        for (const [at, value] of edits) bytes[(at + bytes.length) % bytes.length] = value;
        const outcome = await readElevation(bytes.subarray(0, length ?? undefined), name).catch(
          (error) => error,
        );
        expect(
          outcome instanceof TerraloomError || outcome.data.length === outcome.width * outcome.height,
        ).toBe(true);
      },
    ),
    { numRuns: 1500 },
  );
});
