// What is made of values and coordinates that a file does not explain, and the corrections of that.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { summarise } from '../../src/formats/read/elevation.ts';
import { crsOfWkt } from '../../src/formats/read/geo/wkt.ts';
import { metresInUnitNamed } from '../../src/formats/read/units.ts';
import { TerraloomError } from '../../src/graph/errors.ts';
import { esriGrid, hill, readTogether } from '../support/rasters.ts';

const UTM = { x: 500_000, y: 5_000_000, cell: 30, more: 'nodata_value -1e30\n' };
const read = (values, place = UTM, options = {}, sidecars = {}) =>
  readTogether({ 'a.asc': esriGrid(values, 2, place), ...sidecars }, options);
const PGM = 'P2 2 2 65535 0 13107 65535 26214';
const FEET =
  'PROJCS["a",GEOGCS["b",DATUM["c",SPHEROID["d",6378137,298.257]],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],UNIT["Foot",0.3048]]';

test.each([
  [[200, 300, 400, -9999], 1],
  [[200, -32768, -9999, 400], 2],
  [[200, 300, 400, 65535], 1],
  [[200, 300, 400, -2147483648], 1],
  [[-9999, -9999, -9999, -9999], 4],
  // The floor of a trench, and a coast that is 999 m deep.
  [[-9999, -9950, -9800, -9700], 0],
  [[-999, -800, -20, 40], 0],
  [[0, 20000, 45000, 65535], 0],
])('of %j, %i are missing', async (values, missing) => {
  expect(summarise((await read(values)).data).missing).toBe(missing);
});

test('the user names the missing value, or says that there is none', async () => {
  expect([...(await read([0, 5, 6, -9999], UTM, { noData: 0 })).data]).toEqual([NaN, 5, 6, -9999]);
  expect([...(await read([0, 5, 6, -9999], UTM, { noData: 'none' })).data]).toEqual([0, 5, 6, -9999]);
});

test.each([
  [[0, 20000, 45000, 65535], 65535, /assumed to be levels/],
  [[9000, 20000, 45000, 50000], 65535, /assumed to be levels/],
  [[0.5, 20000, 45000, 65534.5], 65535, /assumed to be levels/],
  [[-0.02, 0.3, 0.6, 1.03], 1, /assumed to be levels/],
  [[0.1, 0.2, 0.3, 0.4], undefined, /assumed to be metres, which makes it nearly flat/],
  [[9000, 11000, 12000, 14400], undefined, /assumed to be metres, though no land/],
  [[-10900, 0, 100, 8848], undefined, /^$/],
])('%j on a map has the white %s', async (values, white, warning) => {
  const elevation = await read(values);
  expect([elevation.white, elevation.warnings.join()]).toEqual([white, expect.stringMatching(warning)]);
});

test.each([
  [{ x: 10, y: 45, cell: 0.25 }, 19_600],
  [{ x: -70, y: -1, cell: 1 }, 111_300],
  [{ x: 10, y: 0, cell: 1 / 120 }, 928],
  [{ x: 0, y: 0, cell: 1 / 3600 }, 30.9],
  [{ x: 0, y: 0, cell: 0.5 }, 0.5],
  [{ x: 10, y: 45, cell: 30 }, 30],
  [{ x: 2_600_000, y: 1_200_000, cell: 0.005 }, 0.005],
])('with no system, cells of %j are %d m wide', async (place, metres) => {
  const { cellSize, assumed } = await read([100, 900, 400, 1500], place);
  expect([cellSize[0] / metres, assumed]).toEqual([expect.closeTo(1, 2), ['unit', 'cellSize']]);
});

test('what the user gives overrules the file, and is not called assumed', async () => {
  const prj = { 'a.prj': FEET };
  expect((await read([100, 200, 300, 500], UTM, {}, prj)).data[3]).toBeCloseTo(152.4, 4);
  expect(await read([100, 200, 300, 500], UTM, { unit: 'decimetres', cellSize: [2, 3] }, prj)).toMatchObject({
    data: Float32Array.of(10, 20, 30, 50),
    cellSize: [2, 3],
    georeference: undefined,
    assumed: [],
    warnings: [],
  });
  expect([...(await read([100, 200, 300, 500], UTM, { heightRange: [0, 8] })).data]).toEqual([0, 2, 4, 8]);
  expect(await read([100, 200, 300, 500], UTM, { unit: 'levels' })).toMatchObject({ white: 65535 });
  expect(await readTogether({ 'a.pgm': PGM }, { heightRange: [-100, 400], cellSize: 5 })).toMatchObject({
    data: Float32Array.of(-100, 0, 400, 100),
    white: undefined,
    cellSize: [5, 5],
  });
  expect((await readTogether({ 'a.pgm': PGM }, { unit: 'centimetres' })).data[2]).toBeCloseTo(655.35, 3);
});

test.each([
  [{ unit: 'meters' }, /Did you mean "metres"/],
  [{ cellSize: 0 }, /"cellSize": expected metres above 0/],
  [{ heightRange: [5, 5] }, /"heightRange"/],
  [{ noData: '-9999' }, /"noData"/],
])('the option %j is refused', async (options, message) => {
  await expect(read([1, 2, 3, 4], UTM, options)).rejects.toThrow(message);
});

test.each([
  ['a.pmw', '2\n0\n0\n-3\n1001\n4998.5\n'],
  ['A.PGMW', '\uFEFF2,000\r\n0,000\r\n0,000\r\n-3,000\r\n1001,000\r\n4998,500\r\n\x1a'],
  ['a.wld', Buffer.from('\uFEFF  2.0E+00\n0\n0\n-3\n1001\n4998.5', 'utf16le')],
])('the world file %s', async (name, text) => {
  const { georeference, white } = await readTogether({ 'a.pgm': PGM, [name]: text });
  expect([georeference.transform, white]).toEqual([[1000, 2, 0, 5000, 0, -3], 65535]);
});

test('a map that is stored from the south-east is turned north up, and a broken sidecar is named', async () => {
  const turned = await readTogether({ 'a.pgm': PGM, 'a.wld': '-2 0 0 3 1003 4995.5' });
  expect([[...turned.data], turned.georeference.transform.map((value) => value + 0)]).toEqual([
    [26214, 65535, 13107, 0],
    [1000, 2, 0, 5000, 0, -3],
  ]);
  expect((await readTogether({ 'a.pgm': PGM, 'a.wld': '2 0 0', 'a.prj': 'PROJCS["a",' })).warnings).toEqual([
    expect.stringMatching(/\.wld file beside it was left out/),
    expect.stringMatching(/\.prj file beside it was left out/),
  ]);
  await expect(readTogether({ 'a.prj': FEET })).rejects.toThrow(/holds no heights/);
});

test('a turned grid, and a picture whose levels could be metres, get a warning', async () => {
  const { cellSize, warnings } = await readTogether({
    'a.pgm': 'P2 2 1 65535 200 900',
    'a.wld': '4 3 3 -4 5000 5000',
  });
  expect([cellSize, warnings]).toEqual([
    [5, 5],
    [expect.stringMatching(/turned from north/), expect.stringMatching(/could be metres/)],
  ]);
});

test('units are known by their usual spellings, and an Arc/Info .prj is read', () => {
  expect(['Meters', 'ft', 'Foot_US', 'US survey foot', 'ftUS', 'cm', 'K'].map(metresInUnitNamed)).toEqual([
    1,
    0.3048,
    1200 / 3937,
    1200 / 3937,
    1200 / 3937,
    0.01,
    undefined,
  ]);
  expect(crsOfWkt('Projection    STATEPLANE\r\nZone 3101\r\nZunits METERS\r\nUnits  FEET\r\n')).toMatchObject(
    { unit: 1200 / 3937, heightUnit: 1 },
  );
  expect(crsOfWkt('Projection GEOGRAPHIC\nZunits NO\nUnits DS')).toMatchObject({
    geographic: true,
    unit: 1 / 3600,
  });
});

test('any sidecar gives a map with a size that makes sense, or an error of ours', async () => {
  const texts = {
    'a.prj': FEET,
    'a.wld': '2\n0\n0\n-3\n1001\n4998.5\n',
    'a.pgm.aux.xml': `<PAMDataset><SRS>${FEET.replace('Transverse_', '')}</SRS><GeoTransform>1,2,0,3,0,-2</GeoTransform><PAMRasterBand band="1"><Scale>2</Scale></PAMRasterBand></PAMDataset>`,
  };
  const piece = fc.oneof(
    fc.constantFrom('[', ']', '"', ',', '-', '0', 'e999', '<', 'UNIT['),
    fc.string({ maxLength: 3 }),
  );
  const pgm = `P2 4 3 65535 ${hill(4, 3).join(' ')}`;
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...Object.keys(texts)),
      fc.nat(300),
      fc.nat(6),
      piece,
      async (name, place, cut, added) => {
        const at = place % texts[name].length;
        const changed = texts[name].slice(0, at) + added + texts[name].slice(at + cut);
        const outcome = await readTogether({ 'a.pgm': pgm, 'a.wld': texts['a.wld'], [name]: changed }).catch(
          (error) => error,
        );
        const isSound = () =>
          outcome.data.every(Number.isFinite) &&
          (outcome.cellSize ?? []).every((side) => side > 0 && side < 1e9);
        expect(outcome instanceof TerraloomError ? !/decoded/.test(outcome.message) : isSound()).toBe(true);
      },
    ),
    { numRuns: 150 },
  );
});
