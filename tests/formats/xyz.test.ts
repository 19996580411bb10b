import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hasGdal } from '../support/tools.ts';
import { ASC, damaged, expectSound, figuresOf, folderWith, read, sample, TEXT } from './readers.ts';

const HEIGHTS = [101.5, 102, 107, 99, 120, -4.25];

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
