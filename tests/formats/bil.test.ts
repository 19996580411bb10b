import { existsSync, readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { hasGdal } from '../support/tools.ts';
import { ASC, damaged, expectSound, figuresOf, folderWith, read, sample, TEXT } from './readers.ts';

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
