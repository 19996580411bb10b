// Files that GDAL makes, read as GDAL and PROJ read them; and files that convert makes, as GDAL reads them.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { newFolder, terraloom } from '../support/command.ts';
import { largestDifference } from '../support/fields.ts';
import { graphOf } from '../support/graphs.ts';
import { esriGrid, hill, readFromDisk } from '../support/rasters.ts';
import { floatsIn, hasGdal, readWithGdal } from '../support/tools.ts';

const folder = newFolder();
afterAll(() => rmSync(folder, { recursive: true }));

const [WIDTH, HEIGHT] = [48, 36];
const HILL = hill(WIDTH, HEIGHT);
const HOLED = HILL.map((value, at) => (at % WIDTH < 20 && at < 18 * WIDTH ? NaN : value));
const PLACE = { x: 5e5, y: 5e6, cell: 30, more: 'nodata_value 0\n' };
writeFileSync(join(folder, 'hill.asc'), esriGrid(HILL, WIDTH, { ...PLACE, more: '' }));
writeFileSync(
  join(folder, 'holed.asc'),
  esriGrid(
    HOLED.map((value) => value || 0),
    WIDTH,
    PLACE,
  ),
);

const run = (program, args, input) =>
  execFileSync(program, args, { cwd: folder, encoding: 'utf8', input, stdio: 'pipe' });
const words = (text) => text.split(' ').filter(Boolean);
let count = 0;
/** Gives the name of the new file. */
function translate(from, flags, extension = 'tif') {
  const name = `made${count++}.${extension}`;
  run('gdal_translate', ['-q', ...(Array.isArray(flags) ? flags : words(flags)), from, name]);
  return name;
}
const read = (name, options) => readFromDisk(join(folder, name), options);
const command = (line) => terraloom(folder, ...words(line));
const gdalInfo = (name) => JSON.parse(run('gdalinfo', ['-json', '-proj4', name]));
const same = (data, expected) =>
  data.length === expected.length && data.every((value, at) => Object.is(value, expected[at]));

/** The flags that put a map's centre at a longitude and latitude, and the cell size that PROJ gives it in space. */
function placed(system, [longitude, latitude], step, body = '+ellps=WGS84') {
  const transform = (from, to, points) =>
    run('gdaltransform', ['-s_srs', from, '-t_srs', to], points.map((point) => point.join(' ')).join('\n'))
      .trim()
      .split('\n')
      .map((line) => words(line).map(Number));
  const [[x, y]] = transform(`+proj=longlat ${body}`, system, [[longitude, latitude]]);
  const around = [
    [-1, 0],
    [1, 0],
    [0, -1],
    [0, 1],
  ].map(([east, north]) => [x + (east * step) / 2, y + (north * step) / 2, 0]);
  const ends = transform(system, `+proj=geocent ${body}`, around);
  const corners = [
    x - (step * WIDTH) / 2,
    y + (step * HEIGHT) / 2,
    x + (step * WIDTH) / 2,
    y - (step * HEIGHT) / 2,
  ];
  return {
    flags: ['-a_srs', system, '-a_ullr', ...corners.map(String)],
    cell: [0, 2].map((at) => Math.hypot(...ends[at].map((value, axis) => value - ends[at + 1][axis]))),
  };
}

const MARS = '+R=3396190';

describe.skipIf(!hasGdal)('against GDAL @slow', () => {
  test.each([
    ['EPSG:4326', [10, -62], 0.25],
    ['EPSG:4807', [3, 47], 0.001],
    ['EPSG:2263', [-74, 40.7], 10],
    ['EPSG:2222', [-110, 33], 10],
    ['ESRI:102718', [-74, 40.7], 10],
    ['EPSG:3857', [170, -45], 50],
    ['EPSG:3395', [10, 70], 50],
    ['EPSG:3994', [170, -60], 50],
    ['EPSG:4087', [10, 50], 50],
    ['+proj=utm +zone=32 +datum=WGS84 +units=km', [9, 46], 0.03],
    [`+proj=longlat ${MARS}`, [-133, 18], 0.01, MARS],
    [`+proj=eqc +lat_ts=15 ${MARS}`, [-133, 48], 200, MARS],
  ])(
    'cells in %s have their size on the ground, however the system is stored',
    async (system, centre, step, body) => {
      const { flags, cell } = placed(system, centre, step, body);
      for (const [more, extension] of [
        ['-co GEOTIFF_VERSION=1.0', 'tif'],
        ['-co GEOTIFF_VERSION=1.1', 'tif'],
        ['-co GEOTIFF_KEYS_FLAVOR=ESRI_PE', 'tif'],
        ['-of AAIGrid --config GDAL_PAM_ENABLED NO', 'asc'],
        ['-ot UInt16', 'png'],
      ]) {
        const { cellSize } = await read(translate('hill.asc', [...flags, ...words(more)], extension));
        expect(
          largestDifference(
            cellSize.map((side, axis) => side / cell[axis]),
            [1, 1],
          ),
          more,
        ).toBeLessThan(0.005);
      }
    },
  );

  test.each([
    ['-a_srs EPSG:26913+6360', 1200 / 3937, 0],
    ['-a_srs EPSG:26913+8228 -co GEOTIFF_VERSION=1.0', 0.3048, 0],
    ['-a_srs EPSG:2263+5703', 1, 0],
    ['-a_srs EPSG:8767', 1200 / 3937, 0],
    ['-a_srs EPSG:32632+5715', -1, 0],
    ['-a_srs EPSG:32632+5773 -ot Int16 -a_scale 0.25 -a_offset -40', 0.25, -40],
    ['-a_srs EPSG:32632+5773 -ot Int16 -a_offset 100', 1, 100],
    ['-a_srs EPSG:26913+8228 -ot UInt16 -a_scale 2 -a_offset 100', 0.6096, 30.48],
    ['-ot UInt16 -a_scale 1e-1 -a_offset -5 -co PROFILE=BASELINE', 0.1, -5],
    ['-ot UInt16 -co PROFILE=BASELINE -co TFW=YES --config GDAL_PAM_ENABLED NO', 1, 0],
    ['-mo UNITS=feet', 0.3048, 0],
  ])('heights with %s become metres', async (flags, factor, offset) => {
    const { data, white } = await read(translate('hill.asc', flags));
    expect(
      largestDifference(
        data,
        HILL.map((value) => value * factor + offset),
      ),
    ).toBeLessThan(1e-3);
    expect(white).toBeUndefined();
  });

  test.each([
    '-co COMPRESS=ZSTD -co PREDICTOR=3',
    '-ot Int16 -co COMPRESS=ZSTD -co PREDICTOR=2 -co ENDIANNESS=BIG -co BLOCKYSIZE=7',
    '-of COG -co COMPRESS=ZSTD -co BLOCKSIZE=128 -co OVERVIEW_COUNT=2',
    '-co COMPRESS=LERC -co BLOCKYSIZE=7',
    '-ot Int16 -co COMPRESS=LERC_DEFLATE -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16',
    '-ot Float64 -co COMPRESS=LERC_ZSTD -co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=16',
    '-ot UInt16 -b 1 -b 1 -co COMPRESS=LERC',
    '-ot UInt32 -b 1 -b 1 -co COMPRESS=LERC -co INTERLEAVE=BAND',
    '-co NBITS=16',
    '-co NBITS=16 -co COMPRESS=DEFLATE -co PREDICTOR=3',
    '-co NBITS=16 -co ENDIANNESS=BIG -co COMPRESS=LZW',
    '-ot UInt16 -co NBITS=11',
    '-ot Int64',
    '-co SPARSE_OK=YES -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16',
    '-a_nodata none -mask mask --config GDAL_TIFF_INTERNAL_MASK YES -co BIGTIFF=YES',
    '-a_nodata none -mask mask --config GDAL_TIFF_INTERNAL_MASK NO',
    '-a_nodata none -b 1 -b mask -co ALPHA=YES -co INTERLEAVE=BAND',
    '-ot Int16 -a_nodata none -b 1 -b mask -co ALPHA=YES -co COMPRESS=LERC',
  ])('a map with a hole that is stored with %s', async (flags) => {
    expect(same((await read(translate('holed.asc', flags))).data, HOLED)).toBe(true);
  });

  test('LERC with losses, with NaN, with alpha and of level land; and a compression that is not read', async () => {
    const lossy = translate('hill.asc', '-outsize 300 200 -r cubic -co COMPRESS=LERC -co MAX_Z_ERROR=0.3');
    expect(largestDifference((await read(lossy)).data, readWithGdal(join(folder, lossy)))).toBeLessThan(1e-3);
    run(
      'gdalwarp',
      words(
        '-dstnodata nan -co COMPRESS=LERC -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16 holed.asc nan.tif',
      ),
    );
    expect(same((await read('nan.tif')).data, HOLED)).toBe(true);
    const picture = translate(
      'holed.asc',
      '-ot Byte -a_nodata none -b 1 -b 1 -b 1 -b mask -co PHOTOMETRIC=RGB -co ALPHA=YES -co COMPRESS=LERC',
    );
    expect(
      same(
        (await read(picture)).data,
        HOLED.map((value) => Math.min(value, 255)),
      ),
    ).toBe(true);
    for (const compression of ['LERC', 'ZSTD']) {
      const level = translate(
        'hill.asc',
        `-outsize 512 512 -scale 0 1 7 7 -co COMPRESS=${compression} -co BLOCKYSIZE=512`,
      );
      expect((await read(level)).data.every((value) => value === 7)).toBe(true);
    }
    await expect(read(translate('hill.asc', '-co COMPRESS=LZMA'))).rejects.toThrow(
      /uses LZMA compression, which Terraloom does not read/,
    );
  });

  test.each([
    ['EPSG:32632+5773', [9, 46], 30, '', 'tif'],
    ['EPSG:4326', [10, 60], 0.01, '-mo AREA_OR_POINT=Point', 'tif'],
    ['EPSG:2263+6360', [-74, 40.7], 10, '', 'tif'],
    ['EPSG:2263', [-74, 40.7], 10, '-of AAIGrid --config GDAL_PAM_ENABLED NO', 'asc'],
    [`+proj=eqc +lat_ts=15 ${MARS}`, [-133, 48], 200, '', 'tif', MARS],
  ])('a map in %s keeps its place as a GeoTIFF', async (system, centre, step, more, extension, body) => {
    const from = translate(
      'hill.asc',
      [...placed(system, centre, step, body).flags, ...words(more)],
      extension,
    );
    expect(command(`convert ${from} -o kept.tif`).status).toBe(0);
    const [before, after] = [from, 'kept.tif'].map(gdalInfo);
    const plane = ({ coordinateSystem }) => coordinateSystem.proj4.replace(/ \+vunits=us-ft/, '');
    expect(plane(after)).toBe(plane(before));
    expect(largestDifference(after.geoTransform, before.geoTransform)).toBeLessThan(1e-6 * step);
    expect([after.bands[0].unit, (await read('kept.tif')).data]).toEqual(['metre', (await read(from)).data]);

    // Resampled, each sample has the height that GDAL finds at its place in the original.
    expect(command(`convert ${from} -o square.tif --size 95`).status).toBe(0);
    const [x, across, , y, , down] = gdalInfo('square.tif').geoTransform;
    const [west, width, , north, , length] = before.geoTransform;
    const [column, row] = [
      (x + 40.5 * across - west) / width - 0.5,
      (y + 55.5 * down - north) / length - 0.5,
    ];
    const expected = 900 + 7 * column + 3 * row + 200 * Math.sin(column / 9) * Math.cos(row / 7);
    const unit = /2263/.test(system) ? 1200 / 3937 : 1;
    expect(Math.abs((await read('square.tif')).data[55 * 95 + 40] / unit - expected)).toBeLessThan(1);
  });

  test("GDAL's tiles join into the map that they were cut from, in its place", async () => {
    const whole = translate('hill.asc', placed('EPSG:4326', [10, 60], 1 / 1200).flags);
    const tiles = ['20 0 28 15', '0 0 20 15', '0 15 48 21'].map((window) =>
      translate(whole, `-srcwin ${window}`),
    );
    expect(command(`convert ${tiles.join(' ')} -o joined.tif`).status).toBe(0);
    expect(readWithGdal(join(folder, 'joined.tif'))).toEqual(HILL);
    expect(largestDifference(gdalInfo('joined.tif').geoTransform, gdalInfo(whole).geoTransform)).toBeLessThan(
      1e-9,
    );
    const zones = [32, 33].map((zone) => translate('hill.asc', `-a_srs EPSG:326${zone}`));
    expect(command(`info ${zones.join(' ')}`).stderr).toMatch(/different coordinate systems/);
  });
});

describe('the command line @slow', () => {
  const info = (line) => JSON.parse(command(`info ${line} --json`).stdout);
  writeFileSync(
    join(folder, 'land.json'),
    JSON.stringify(
      graphOf({ land: { type: 'noise.perlin', params: { octaves: 2 } } }, 'land', {
        world: { size: 6400, height: 500 },
      }),
    ),
  );

  test.each([
    ['png', '', 1 / 65535],
    ['r32', '', 1],
    ['tif', '', 1 / 500],
    ['raw', '--preset unity', 1 / 65535],
  ])('our own tiles as .%s %s join into the whole render', (format, flags, scale) => {
    const tiles = newFolder();
    terraloom(
      folder,
      'render',
      'land.json',
      '-o',
      join(tiles, `land.${format}`),
      ...words(`--size 33 --tiles 2 ${flags}`),
    );
    command('render land.json -o whole.r32 --size 65');
    const whole = floatsIn(readFileSync(join(folder, 'whole.r32')));
    const { width, cellSize, max } = info(join(tiles, 'land.tiles.json'));
    expect([width, cellSize, max * scale]).toEqual([65, [100, 100], expect.closeTo(Math.max(...whole), 4)]);
    command(`convert ${tiles} -o joined.json`);
    const { world } = JSON.parse(readFileSync(join(folder, 'joined.json'), 'utf8'));
    command('render joined.json -o joined.r32 --size 65');
    const metres = floatsIn(readFileSync(join(folder, 'joined.r32'))).map((value) => value * world.height);
    expect([
      world.size,
      largestDifference(
        metres,
        whole.map((value) => 500 * value),
      ),
    ]).toEqual([6400, expect.closeTo(0, 1)]);
    rmSync(tiles, { recursive: true });
  });

  test('a kit reads as its heights', () => {
    const kit = newFolder();
    command(`render land.json -o ${join(kit, 'land')} --size 33 --preset unity --kit`);
    expect(info(kit)).toMatchObject({ width: 33, cellSize: [200, 200], whiteRange: [0, 500] });
    rmSync(kit, { recursive: true });
  });

  test('flags correct what was assumed', () => {
    const awkward = join(process.cwd(), 'tests/formats/awkward');
    expect(command(`info ${awkward}/stretched-uint16.tif`).stderr).toMatch(/give --height-range or --unit/);
    expect(info(`${awkward}/stretched-uint16.tif --height-range -100:900 --cell-size 2x3`)).toMatchObject({
      min: -100,
      max: 900,
      extent: [78, 87],
      assumed: [],
    });
    expect(info(`${awkward}/feet-plane-only.tif --unit metres --missing 900`)).toMatchObject({
      max: 1400,
      missing: 1,
      epsg: 6529,
    });
    expect(command(`info ${awkward}/y.exr --cell-size 0`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/metres above 0/),
    });
    command(`convert ${awkward}/scale-offset-no-georef.tif -o scaled.asc`);
    expect(readFileSync(join(folder, 'scaled.asc'), 'utf8').split('\n')[6]).toMatch(/^60 /);
    command(`convert ${awkward}/cliff-coast.tif -o coast.r32 --size 505`);
    expect(info('coast.r32')).toMatchObject({ min: 0, max: 240 });
  });
});
