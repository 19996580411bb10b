// BMP, TGA and WebP.
import * as fc from 'fast-check';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { hasGdal } from '../support/tools.ts';
import { damaged, expectSound, figuresOf, folderWith, read, sample } from './readers.ts';

/** 3 x 2, with the top row first. Each is a level that 4 bits can hold too. */
const [TOP, BOTTOM] = [
  [0, 17, 34],
  [255, 255, 136],
];
const GREYS = [...TOP, ...BOTTOM];

const bytesOf = (...parts) =>
  Buffer.concat(parts.map((part) => Buffer.from(part.BYTES_PER_ELEMENT > 1 ? part.buffer : part)));
const thrice = (greys, ...rest) => greys.flatMap((grey) => [grey, grey, grey, ...rest]);
const greysIn = async (...file) => [...(await read(...file)).data];
const RAMP = Array.from({ length: 256 }, (_, grey) => grey);
const SIXTEEN = RAMP.filter((grey) => grey % 17 === 0);

describe('BMP', () => {
  /** `extra` is what follows the 40 bytes of the usual header: masks or a palette. */
  function bmp(depth, pixels, { compression = 0, width = 3, height = 2, extra = [], length = 40 } = {}) {
    const rest = bytesOf(extra);
    const info = Int32Array.of(
      length,
      width,
      height,
      1 + (depth << 16),
      compression,
      pixels.length,
      0,
      0,
      0,
      0,
    );
    return bytesOf(
      'BM',
      Uint32Array.of(54 + rest.length + pixels.length, 0, 54 + rest.length),
      info,
      rest,
      pixels,
    );
  }
  const [palette, sixteen] = [thrice(RAMP, 0), thrice(SIXTEEN, 0)];
  const KINDS = {
    '8 bits': bmp(8, [...BOTTOM, 0, ...TOP, 0], { extra: palette }),
    'the top row first': bmp(8, [...TOP, 0, ...BOTTOM, 0], { extra: palette, height: -2 }),
    '4 bits': bmp(4, [0xff, 0x80, 0, 0, 0x01, 0x20, 0, 0], { extra: sixteen }),
    RLE8: bmp(8, [2, 255, 1, 136, 0, 0, 0, 3, ...TOP, 0, 0, 1], { compression: 1, extra: palette }),
    'RLE4 with a jump': bmp(4, [0, 3, 0xff, 0x80, 0, 0, 0, 2, 1, 0, 1, 0x11, 1, 0x22, 0, 1], {
      compression: 2,
      extra: sixteen,
    }),
    '24 bits': bmp(24, [...thrice(BOTTOM), 0, 0, 0, ...thrice(TOP), 0, 0, 0]),
    '32 bits': bmp(32, thrice([...BOTTOM, ...TOP], 0)),
    'OS/2': bytesOf('BM', Uint32Array.of(0, 0, 26 + 768, 12), Uint16Array.of(3, 2, 1, 8), thrice(RAMP), [
      ...BOTTOM,
      0,
      ...TOP,
      0,
    ]),
  };

  test('a grey picture', async () =>
    expect(figuresOf(await read(sample('grey.bmp'), 'a.bmp'))).toEqual([40, 30, 0, 255, 101.387, 0]));

  test.each(Object.entries(KINDS))('with %s', async (_kind, bytes) =>
    expect(await greysIn(bytes, 'a.bmp')).toEqual(GREYS),
  );

  test.runIf(hasGdal).each(Object.entries(KINDS))(
    'with %s is what GDAL reads @slow',
    async (_kind, bytes) => {
      const folder = folderWith({ 'a.bmp': bytes });
      folder.translate('a.bmp', 'b.tif', bytes.length > 100 ? '-expand rgb' : '');
      expect((await folder.read('a.bmp')).data).toEqual(folder.byGdal('b.tif').data);
    },
  );

  test('an RLE4 run starts with its high half, in an odd column too', async () => {
    const bytes = bmp(4, [1, 0, 2, 0x12, 0, 1], { height: 1, compression: 2, extra: sixteen });
    expect(await greysIn(bytes, 'a.bmp')).toEqual(TOP);
  });

  test('goes by the palette, the masks and the alpha', async () => {
    expect(await greysIn(bmp(1, [0b10100000], { height: 1, extra: thrice([200, 9], 0) }), 'a.bmp')).toEqual([
      9, 200, 9,
    ]);
    expect(await greysIn(bmp(16, [0, 0, 0xff, 0x7f, 0x21, 0x04], { height: 1 }), 'a.bmp')).toEqual([
      0, 255, 8,
    ]);
    const masked = {
      height: 1,
      compression: 3,
      length: 56,
      extra: Uint32Array.of(0xff00, 0xff0000, 0xff000000, 0xff),
    };
    expect(await greysIn(bmp(32, [255, 5, 5, 5, 0, 6, 6, 6, 9, 7, 7, 7], masked), 'a.bmp')).toEqual([
      5,
      NaN,
      7,
    ]);
    expect(
      await greysIn(bmp(24, [128, 44, 129], { width: 1, height: 1 }), 'a.bmp', { encoding: 'terrarium' }),
    ).toEqual([300.5]);
  });

  test.each([
    [KINDS['24 bits'].subarray(0, -4), 'cut off'],
    [KINDS.RLE8.subarray(0, -5), 'cut off'],
    [bmp(8, [0, 1], { compression: 1, width: 20_000 }), 'over the limit'],
    [bmp(0, [], { compression: 5 }), 'does not read a BMP of 0 bits with compression 5'],
  ])('refusal %#', (bytes, message) => expect(read(bytes, 'a.bmp')).rejects.toThrow(message));

  test('is fuzzed', () =>
    fc.assert(
      fc.asyncProperty(
        fc.oneof(...['RLE4 with a jump', '4 bits', '32 bits'].map((kind) => damaged(KINDS[kind]))),
        (bytes) => expectSound(read(bytes, 'a.bmp')),
      ),
    ));
});

describe('TGA', () => {
  function tga(type, depth, pixels, { descriptor = 0, map = [], width = 3, id = '' } = {}) {
    const mapped = map.length > 0;
    return bytesOf(
      [id.length, mapped, type],
      Uint16Array.of(0, map.length / 3),
      [mapped * 24],
      Uint16Array.of(0, 0, width, 2),
      [depth, descriptor],
      id,
      map,
      pixels,
    );
  }
  const KINDS = {
    grey: tga(3, 8, [...BOTTOM, ...TOP], { id: 'notes' }),
    'the top row first': tga(3, 8, GREYS, { descriptor: 0x20 }),
    'grey runs': tga(11, 8, [0x81, 255, 0, 136, 2, ...TOP]),
    '24 bits': tga(2, 24, thrice([...BOTTOM, ...TOP])),
    '32 bits in runs': tga(
      10,
      32,
      [0x81, ...thrice([255], 9), 0, ...thrice([136], 9), 2, ...thrice(TOP, 9)],
      { descriptor: 8 },
    ),
    'a palette': tga(1, 8, [15, 15, 8, 0, 1, 2], { map: thrice(SIXTEEN) }),
  };

  test.each([
    ...Object.entries(KINDS),
    ['the right column first', tga(3, 8, GREYS.toReversed(), { descriptor: 0x10 })],
    ['a packet across two rows', tga(11, 8, [0x81, 255, 3, 136, ...TOP])],
    ['an alpha channel that was left empty', tga(2, 32, thrice([...BOTTOM, ...TOP], 0), { descriptor: 8 })],
  ])('with %s', async (_kind, bytes) => expect(await greysIn(bytes, 'a.tga')).toEqual(GREYS));

  test.runIf(hasGdal).each(Object.entries(KINDS))('with %s is what GDAL reads @slow', async (kind, bytes) => {
    const folder = folderWith({ 'a.tga': bytesOf(bytes, new Uint8Array(8), 'TRUEVISION-XFILE.\0') });
    folder.translate('a.tga', 'b.tif', kind === 'a palette' ? '-expand rgb' : '');
    expect((await folder.read('a.tga')).data).toEqual(folder.byGdal('b.tif').data);
  });

  test('16 bits of grey are levels, or else grey and alpha', async () => {
    const pixels = Uint16Array.of(1, 258, 65535, 40000, 256, 257);
    expect(await read(tga(3, 16, pixels, { descriptor: 0x20 }), 'a.tga')).toMatchObject({
      white: 65535,
      data: Float32Array.from(pixels),
    });
    expect(await greysIn(tga(3, 16, pixels, { descriptor: 0x28 }), 'a.tga')).toEqual([NaN, 2, 255, 64, 0, 1]);
  });

  test.each([
    [KINDS.grey.subarray(0, -1), 'cut off'],
    [KINDS['grey runs'].subarray(0, -1), 'cut off'],
    [tga(11, 8, [], { width: 65_535 }), 'over the limit'],
    [tga(32, 8, []), 'gives its type as 32'],
  ])('refusal %#', (bytes, message) => expect(read(bytes, 'a.tga')).rejects.toThrow(message));

  test('is fuzzed', () =>
    fc.assert(
      fc.asyncProperty(fc.oneof(...Object.values(KINDS).map((bytes) => damaged(bytes))), (bytes) =>
        expectSound(read(bytes, 'a.tga')),
      ),
    ));
});

describe('WebP', () => {
  const TILE = sample('tile.webp');
  const encoding = 'terrain-rgb';

  test('a map tile, under any name', async () => {
    for (const name of ['tile.webp', 'tile.png'])
      expect(figuresOf(await read(TILE, name, { encoding }))).toEqual([32, 32, 200, 900, 532.006, 0]);
    await expect(read(TILE, 'tile.webp')).rejects.toMatchObject({ guess: { encoding } });
  });

  function tileFolder() {
    const png = new PNG({ width: 37, height: 21 });
    // Half-clear pixels are those whose colours a canvas would change.
    for (let at = 0; at < 37 * 21; at++)
      png.data.set([1, 140 + (at % 11), (at * 37) % 256, [255, 3, 0][at % 3]], 4 * at);
    return folderWith({ 'a.png': PNG.sync.write(png) });
  }

  test.runIf(hasGdal).each(['', '-b 1 -b 2 -b 3'])(
    'a lossless one equals its PNG: %s @slow',
    async (bands) => {
      const folder = tileFolder();
      folder.translate('a.png', 'b.png', bands);
      folder.translate('b.png', 'c.webp', '-co LOSSLESS=YES');
      expect((await folder.read('c.webp', { encoding })).data).toEqual(
        (await folder.read('b.png', { encoding })).data,
      );
    },
  );

  test.runIf(hasGdal).each(['', '-b 1 -b 2 -b 3'])(
    'a lossy one has the colours that GDAL reads, and warns: %s @slow',
    async (bands) => {
      const folder = tileFolder();
      folder.translate('a.png', 'b.webp', bands);
      folder.translate('b.webp', 'c.png');
      const { data, warnings } = await folder.read('b.webp', { encoding });
      expect([data, warnings[0]]).toEqual([
        (await folder.read('c.png', { encoding })).data,
        expect.stringContaining('lossy'),
      ]);
    },
  );

  test.each([
    [TILE.subarray(0, -20), 'cut off'],
    [Buffer.from(TILE).fill(255, 25, 60), 'damaged'],
    [bytesOf('RIFF\0\0\0\0WEBPVP8X', Uint32Array.of(10, 0), [0, 0, 1, 0, 0, 0]), '65537 x 1, over the limit'],
    [bytesOf('RIFF\0\0\0\0WEBPANIM\0\0\0\0'), 'animation'],
  ])('refusal %#', (bytes, message) => expect(read(bytes, 'a.webp', { encoding })).rejects.toThrow(message));

  test('is fuzzed @slow', () =>
    fc.assert(fc.asyncProperty(damaged(TILE), (bytes) => expectSound(read(bytes, 'a.webp', { encoding })))));
});
