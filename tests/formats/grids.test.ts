// XYZ, BIL and its kin, and Terragen.
import { existsSync, readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { hasGdal } from '../support/tools.ts';
import { damaged, expectSound, figuresOf, folderWith, read, sample, TEXT } from './readers.ts';

const HEIGHTS = [101.5, 102, 107, 99, 120, -4.25];
const ASC = `ncols 3\nnrows 2\nxllcorner 500000\nyllcorner 4100000\ncellsize 30\nNODATA_value -9999\n101 102 -9999\n300 120 4`;

describe('XYZ', () => {
  const POINTS = HEIGHTS.map((z, at) => [500_000.5 + 2 * (at % 3), 4_100_010 - 5 * Math.floor(at / 3), z]);
  const lines = (format, points = POINTS) => points.map(format).join('\n');
  const PLAIN = lines((point) => point.join(' '));

  test('a survey file with its south row first', async () => {
    const map = await read(sample('points.xyz'), 'points.xyz');
    expect(figuresOf(map)).toEqual([40, 30, 200, 900, 521.934, 0]);
    expect([map.data[0], map.cellSize]).toEqual([Math.fround(757.99), [1, 1]]);
  });

  test.each([
    ['spaces', PLAIN],
    ['commas and a header', `X,Y,Z\n${lines((point) => point.join(', '))}\n`],
    ['semicolons and decimal commas', lines((point) => `${point.join(';').replaceAll('.', ',')};`)],
    ['tabs and decimal commas', lines((point) => point.join('\t').replaceAll('.', ','))],
    ['quotes', lines((point) => point.map((value) => `"${String(value).replace('.', ',')}"`).join())],
    ['exponents', lines((point) => `  ${point.map((value) => value.toExponential()).join('   ')}`)],
    [
      'a title, notes and blank lines',
      `Survey 2019\n\n# made by hand\n${PLAIN.replace('\n', '\n\n# more!\n#9 9 9\n')}`,
    ],
    [
      'columns in another order',
      `id,Northing,Easting,Elevation (m)\n${lines(([x, y, z], id) => [`p${id}`, y, x, z])}`,
    ],
    [
      'any order of points, some twice',
      lines(
        (point) => point.join(' '),
        [4, 0, 5, 2, 0, 1, 3].map((at) => POINTS[at]),
      ),
    ],
    ['two files joined', `x y z\n${PLAIN}\nx y z\n${PLAIN}`],
    ['UTF-16 and CRLF', Buffer.from(`\uFEFF${PLAIN.replaceAll('\n', '\r\n')}\r\n\x1a`, 'utf16le')],
  ])('with %s', async (_kind, text) => {
    const { data, georeference, warnings } = await read(text, 'a.xyz');
    expect([[...data], georeference.transform, warnings]).toEqual([
      HEIGHTS,
      [499_999.5, 2, 0, 4_100_012.5, 0, -5],
      [],
    ]);
  });

  test('cells with no point or no height are missing, and a named unit counts', async () => {
    const { data } = await read('x,y,z_ft\n0,0,100\n10,0,\n30,0,NaN\n40,0,200\n0,10,300', 'a.xyz');
    const missing = [NaN, NaN, NaN];
    expect(data).toEqual(Float32Array.of(91.44, ...missing, NaN, 30.48, ...missing, 60.96));
  });

  test.each([4, 6, 12])('arc seconds with %i decimals keep their grid', async (decimals) => {
    const points = Array.from({ length: 1000 }, (_, at) => [
      8 + (at % 200) / 3600,
      60 - Math.floor(at / 200) / 3600,
      at,
    ]);
    const map = await read(
      `lon lat z\n${lines((point) => point.map((value) => value.toFixed(decimals)).join(' '), points)}`,
      'a.xyz',
    );
    expect([...map.data]).toEqual(points.map((point) => point[2]));
    expect(map.cellSize[0]).toBeCloseTo(15.5, 1);
  });

  test.each([
    ['1 1 5\n2 1 6\n1 2', 'Line 3: expected the numbers x, y and a height, but found "1 2"'],
    ['x,y,z\nn/a,1,5\n2,1,6', 'Line 2: expected'],
    ['1 1 5x\n2 1 6', 'Line 1: expected'],
    ['1,1,5\n#REF!,1,6\n3,1,7', 'Line 2: expected'],
    ['#N/A;1;5\n2;1;6', 'Line 1: expected'],
    ['1 1 5\n#DIV/0! 1 6', 'Line 2: expected'],
    ['1,1,5\n#NAME?,#NAME?,6', 'Line 2: expected'],
    ['1 1 5\n2 1 1,234.5', 'Line 2: expected'],
    ['1 1 5\n1 1 6', 'two heights for the point 1, 1'],
    ['x y z\n', 'holds no points'],
    [
      lines((_, at) => `${(at * 7.31) % 10} ${(at * at * 3.77) % 10} 1`, Array.from({ length: 50 })),
      'regular grid',
    ],
    ['0 0 1\n1 1 1\n16000 16000 1', 'regular grid'],
    [lines((_, at) => `${at} 0 1`, Array.from({ length: 16_386 })), '16386 x 1, over the limit'],
  ])('refusal %#', (text, message) => expect(read(text, 'a.xyz')).rejects.toThrow(message));

  test('a line may straddle the pieces that a long file is read in @slow', async () => {
    const points = Array.from({ length: 160_000 }, (_, at) => [
      1000 + (at % 400),
      9000 - Math.floor(at / 400),
      at % 977,
    ]);
    const { data } = await read(
      lines((point) => `${point.join(' ')}\r`, points),
      'a.xyz',
    );
    expect(data).toEqual(Float32Array.from(points, (point) => point[2]));
  });

  test
    .runIf(hasGdal)
    .each(['', '-co COLUMN_SEPARATOR=, -co ADD_HEADER_LINE=YES', '-a_ullr 8 47 8.0025 46.9975'])(
    'as GDAL writes it: %s @slow',
    async (options) => {
      const folder = folderWith({ 'a.asc': ASC });
      folder.translate('a.asc', 'b.xyz', options);
      const [map, { transform }] = [await folder.read('b.xyz'), folder.byGdal('b.xyz')];
      expect([[...map.data], map.georeference.transform]).toEqual([[101, 102, NaN, 300, 120, 4], transform]);
    },
  );

  test('is fuzzed', () =>
    fc.assert(
      fc.asyncProperty(damaged(Buffer.from(`x y z\n${PLAIN}`), TEXT), (bytes) =>
        expectSound(read(bytes, 'a.xyz')),
      ),
    ));
});

describe('samples with a .hdr', () => {
  const VALUES = [3, -2, 5, 300, 310, 290];
  const shorts = (values, big) => {
    const bytes = Buffer.from(Int16Array.from(values).buffer);
    return big ? bytes.swap16() : bytes;
  };
  const ESRI = 'NROWS 2\nNCOLS 3\nNBITS 16\nPIXELTYPE SIGNEDINT\nBYTEORDER I\n';
  const ENVI = 'ENVI\ndescription = {\n lines = 9 }\nsamples = 3\nlines = 2\ndata type = 2\nbyte order = 0\n';
  const withHeader = (bytes, header, name = 'a.bil', options) =>
    read(bytes, name, options, { 'A.HDR': header });

  test('an FLT', async () => {
    const map = await withHeader(sample('grid.flt'), sample('grid.hdr'), 'a.flt');
    expect([figuresOf(map), map.cellSize]).toEqual([
      [40, 30, 200, 900, 616.728, 0],
      [30, 30],
    ]);
  });

  const [top, bottom] = [VALUES.slice(0, 3), VALUES.slice(3)];
  test.each([
    ['big-endian', shorts(VALUES, true), ESRI.replace('BYTEORDER I', 'byteorder MSBFIRST')],
    [
      'bytes to skip and padded rows',
      shorts([7, ...top, 7, ...bottom]),
      `${ESRI}SKIPBYTES 2\nTOTALROWBYTES 8`,
    ],
    ['bands by line', shorts([...top, 7, 7, 7, ...bottom, 7, 7, 7]), `${ESRI}NBANDS 2\nLAYOUT BIL`],
    ['bands by pixel', shorts(VALUES.flatMap((value) => [value, 7])), `${ESRI}NBANDS 2\nLAYOUT BIP`],
    ['bands in sequence', shorts([...VALUES, ...Array(6).fill(7)]), `${ESRI}NBANDS 2\nLAYOUT BSQ`],
    ['nothing but the size', shorts(VALUES, true), 'a comment\r\nncols 3 across\r\nnrows 2'],
    [
      'floats that are not declared',
      Buffer.from(Float32Array.from(VALUES).buffer),
      'ncols 3\nnrows 2\nnbits 32',
    ],
    [
      'ENVI, big-endian, with an offset',
      shorts([7, ...VALUES], true),
      `${ENVI.replace('order = 0', 'order = 1')}header offset = 2`,
    ],
    [
      'ENVI with a gain',
      shorts(VALUES.map((value) => 2 * (value - 10))),
      `${ENVI}data gain values = {0.5}\ndata offset values = {10}`,
    ],
  ])('with %s', async (_kind, bytes, header) =>
    expect([...(await withHeader(bytes, header)).data]).toEqual(VALUES),
  );

  test('says what it assumed, and takes a byte order', async () => {
    const header = 'ncols 3\nnrows 2';
    expect((await withHeader(shorts(VALUES, true), header)).warnings.join()).toMatch(
      /assumed to be big-endian.*assumed to be signed/,
    );
    expect((await withHeader(shorts(VALUES, true), ESRI, 'a.bil', { byteOrder: 'big' })).data[3]).toBe(300);
    expect((await withHeader(shorts([...VALUES, ...VALUES]), ESRI)).warnings.join()).toContain(
      '12 bytes more',
    );
  });

  test.each([
    [ESRI.replace('NROWS 2', 'NROWS 3'), 'it has 12 bytes, and 3 x 3 samples need 18'],
    [ESRI.replace('NROWS 2', 'NROWS 99999'), 'over the limit'],
    [ESRI.replace('NROWS 2', ''), 'has no "nrows"'],
    [`${ESRI}NROWS 1`, 'line 1 gives it another value'],
    [`${ESRI}XDIM wide`, 'Line 6 of its .hdr file: "xdim" is "wide"'],
    [ESRI.replace('16', '4'), '"nbits" is "4"'],
    [ENVI.replace('type = 2', 'type = 6'), '"data type" is "6", but Terraloom reads only'],
    [`${ENVI}file compression = 1`, 'gzip'],
  ])('refusal %#', (header, message) => expect(withHeader(shorts(VALUES), header)).rejects.toThrow(message));

  test('a .raw goes by its header, unless that is the header of a namesake', async () => {
    expect([...(await withHeader(shorts(VALUES), ENVI, 'a.raw')).data]).toEqual(VALUES);
    const beside = { 'a.hdr': ENVI, 'a.bil': shorts(VALUES) };
    expect(await read(shorts([1, 2, 3, 4]), 'a.raw', { width: 2 }, beside)).toMatchObject({
      width: 2,
      white: 65535,
    });
  });

  test('a .dem is read by its header, or else by its content', async () => {
    expect([...(await withHeader(shorts(VALUES), ESRI, 'a.dem')).data]).toEqual(VALUES);
    expect((await read(ASC, 'a.dem')).format).toBe('ESRI ASCII');
    await expect(read('  USGS DEM', 'a.dem')).rejects.toThrow('convert it to GeoTIFF');
  });

  test('is found in a zip, among notes', async () => {
    const files = {
      'a.dem': shorts(VALUES),
      'a.hdr': Buffer.from(ESRI),
      'notes.csv': Buffer.from('a;b'),
      'log.dat': Buffer.from('x'),
    };
    expect([...(await read(zipSync(files), 'a.zip')).data]).toEqual(VALUES);
  });

  test('asks for the header', () =>
    expect(read(shorts(VALUES), 'maps/a.bil')).rejects.toThrow('needs its header, "a.hdr"'));

  test
    .runIf(hasGdal)
    .each([
      ...['Byte', 'Int16', 'UInt16', 'Int32', 'UInt32', 'Float32'].map((type) => `-of EHdr -ot ${type}`),
      ...['Byte', 'Int16', 'UInt16', 'Int32', 'UInt32', 'Float32', 'Float64'].map(
        (type) => `-of ENVI -ot ${type}`,
      ),
      ...['BIL', 'BIP', 'BSQ'].map((order) => `-of ENVI -b 1 -b mask -co INTERLEAVE=${order}`),
      '-of EHdr -b 1 -b mask',
    ])('as GDAL writes them: %s @slow', async (options) => {
    const folder = folderWith({ 'a.asc': ASC });
    folder.translate('a.asc', 'b.bil', options);
    const { data, georeference } = await folder.read('b.bil');
    expect({ data, transform: georeference.transform }).toEqual(folder.byGdal('b.bil'));
  });

  test
    .runIf(hasGdal)
    .each([
      `${ESRI}xllcorner 100\nyllcorner 200\ncellsize 10`,
      `${ESRI}xllcenter 100\nyllcenter 200\ncellsize 10\nnodata_value 5`,
      `${ENVI}bands = 1\nmap info = {UTM, 1.5, 2.5, 500000, 4100000, 30, 20, 11, North, WGS-84, units=Meters}`,
      `${ENVI}bands = 1\nmap info = {UTM, 1, 1, 500000, 4100000, 30, 30, 11, North, WGS-84, rotation=20}`,
    ])('are placed as GDAL places them: %# @slow', async (header) => {
    const folder = folderWith({ 'a.bil': shorts(VALUES), 'a.hdr': header.replace(/\{\n.*\}/, '{}') });
    const { data, georeference } = await folder.read('a.bil');
    expect({ data, transform: georeference.transform }).toEqual(folder.byGdal('a.bil'));
  });

  test
    .runIf(hasGdal)
    .each(
      ['EHdr', 'ENVI'].flatMap((format) =>
        ['-a_srs EPSG:2227', '-a_srs EPSG:3857', '-a_srs EPSG:4326 -a_ullr 8 61 11 59'].map((place) => [
          format,
          place,
        ]),
      ),
    )('%s with %s has the cells of the same GeoTIFF @slow', async (format, place) => {
    const folder = folderWith({ 'a.asc': ASC });
    folder.translate('a.asc', 'b.bil', `-of ${format} ${place}`);
    folder.translate('a.asc', 'c.tif', place);
    const [ours, { data, cellSize }] = [await folder.read('b.bil'), await folder.read('c.tif')];
    expect(ours).toMatchObject({ data, cellSize: cellSize.map((metres) => expect.closeTo(metres, 3)) });
  });

  test.each([
    ['UTM, 1, 1, 500000, 4100000, 10, 10, 11, North, North America 1983, units=Feet', 3.048],
    ['Geographic Lat/Lon, 1, 1, 8, 0.001, 0.001, 0.001, WGS-84', 111.319],
  ])('ENVI with only {%s} has its true cells', async (info, metres) =>
    expect((await withHeader(shorts(VALUES), `${ENVI}map info = {${info}}`)).cellSize[0]).toBeCloseTo(
      metres,
      3,
    ),
  );

  const REAL = '../shared/land/gabilan';
  test.runIf(existsSync(`${REAL}.bil`))('real lidar has the figures that GDAL gives @slow', async () => {
    const map = await withHeader(readFileSync(`${REAL}.bil`), readFileSync(`${REAL}.hdr`));
    expect([figuresOf(map), map.georeference.crs.epsg]).toEqual([
      [921, 859, 187.9, 307.28, 253.49, 0],
      32611,
    ]);
  });

  test.each([`${ESRI}NBANDS 1\nSKIPBYTES 0\nXDIM 2`, `${ENVI}map info = {UTM, 1, 1, 5, 4, 3, 3, 11, North}`])(
    'is fuzzed: %#',
    (header) =>
      fc.assert(
        fc.asyncProperty(damaged(Buffer.from(header), TEXT), (text) =>
          expectSound(withHeader(shorts(VALUES), text)),
        ),
      ),
  );
});

describe('Terragen', () => {
  const chunk = (name, values) => Buffer.concat([Buffer.from(name), Buffer.from(values.buffer)]);
  const OBLONG = Buffer.concat([
    Buffer.from('TERRAGENTERRAIN '),
    chunk('SIZE', Int16Array.of(1, 0)),
    chunk('XPTS', Int16Array.of(3, 0)),
    chunk('YPTS', Int16Array.of(2, 0)),
    chunk('SCAL', Float32Array.of(2, 2, 2)),
    chunk('CRAD', Float32Array.of(6370)),
    chunk('CRVM', Uint32Array.of(0)),
    chunk('ALTW', Int16Array.of(1024, 100, -32768, 0, 64, 128, 192, 32704)),
    Buffer.from('EOF '),
  ]);

  test('with the default scale', async () => {
    const map = await read(sample('terragen.ter'), 'a.ter');
    expect([figuresOf(map), map.cellSize]).toEqual([
      [33, 33, 200.008, 899.995, 497.817, 0],
      [30, 30],
    ]);
  });

  test('an oblong with every chunk, and the south row first', async () => {
    const { data, cellSize } = await read(OBLONG, 'a.ter');
    expect([[...data], cellSize]).toEqual([
      [204, 206, 1222, -824, 200, 202],
      [2, 2],
    ]);
  });

  test.runIf(hasGdal)('has the heights that GDAL reads @slow', async () => {
    const folder = folderWith({ 'a.ter': sample('terragen.ter') });
    folder.translate('a.ter', 'b.tif', '-unscale -ot Float32');
    expect([...(await folder.read('a.ter')).data]).toEqual(
      [...folder.byGdal('b.tif').data].map((metres) => expect.closeTo(metres, 3)),
    );
  });

  test('is refused when cut off or too large', async () => {
    await expect(read(OBLONG.subarray(0, -6), 'a.ter')).rejects.toThrow('cut off');
    await expect(read(Buffer.from(OBLONG).fill(255, 28, 30), 'a.ter')).rejects.toThrow(
      '65535 x 2, over the limit',
    );
  });

  test('is fuzzed', () =>
    fc.assert(fc.asyncProperty(damaged(OBLONG), (bytes) => expectSound(read(bytes, 'a.ter')))));
});
