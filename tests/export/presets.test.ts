import { describe, expect, test } from 'vitest';
import { frameOfTile, layoutOf, listTiles } from '../../src/export/layout.ts';
import { adviceFor, PRESETS } from '../../src/export/presets.ts';
import { nameOfTile } from '../../src/export/tiles.ts';

const LAND = { samples: [1025, 1025], spacing: [3000 / 1024, 3000 / 1024], tiles: 1, low: -120, high: 680 };

/** In centimetres. The levels span 512 units, around the landscape's location. */
const unreal = (typed) =>
  [
    1024 * typed['Scale X and Y'],
    ...[-256, 256].map((units) => typed['Location Z'] + units * typed['Scale Z']),
  ].map((length) => length / 100);

/** What each engine makes of its settings: the width, and the heights of the lowest and highest level, in metres. */
const IMPORTS = {
  unity: (typed) => [
    typed['Terrain width and length'],
    typed['Position Y'],
    typed['Position Y'] + typed['Terrain height'],
  ],
  unreal,
  unreal4: unreal,
  terrain3d: (typed) => [1024 * typed['Vertex spacing'], typed['R16 range, min'], typed['R16 range, max']],
  hterrain: (typed) => [
    1024 * typed['Map scale X and Z'],
    ...[typed['Min height'], typed['Max height']].map(
      (height) => Math.max(-2000, Math.min(2000, height)) * (typed['Map scale Y'] ?? 1),
    ),
  ],
  blender: (typed) => [
    typed['Plane size'],
    ...[0, 1].map((level) => typed['Location Z'] + (level - typed.Midlevel) * typed.Strength),
  ],
};

const advice = (preset, changes) =>
  adviceFor({ preset, format: PRESETS[preset].formats[0] }, { ...LAND, ...changes });
const numbersIn = (text) => text.match(/-?[\d.]+/g).map(Number);

test.each(Object.entries(PRESETS))(
  'the settings for %s bring back land at its true size, from below 0 and from the deep sea to Everest',
  (name, preset) => {
    const format = preset.formats.find((known) => known !== 'exr');
    expect(IMPORTS[name](preset.settings(LAND, format))).toEqual([3000, -120, 680]);
    expect(IMPORTS[name](preset.settings({ ...LAND, low: -10_920, high: 8850 }, format))).toEqual([
      3000, -10_920, 8850,
    ]);
  },
);

describe('Unity', () => {
  test('tiles are counted from the north-west, but for Unity from the south-west', () => {
    const namesFor = (preset) =>
      listTiles(2).map((tile) => nameOfTile('land.raw', tile, { tiles: 2, preset }));
    expect(namesFor(undefined)).toEqual([
      'land_x0_y0.raw',
      'land_x1_y0.raw',
      'land_x0_y1.raw',
      'land_x1_y1.raw',
    ]);
    expect(namesFor('unity')).toEqual(['land_0_1.raw', 'land_1_1.raw', 'land_0_0.raw', 'land_1_0.raw']);
  });

  test.each([10, 11, 16, 101])(
    'sorted as text, %i tiles a side fill columns from the south-west',
    (tiles) => {
      const named = listTiles(tiles).map((tile) => [
        nameOfTile('my_land.raw', tile, { tiles, preset: 'unity' }),
        tile,
      ]);
      const misplaced = named
        .toSorted(([a], [b]) => (a < b ? -1 : 1))
        .filter(([, [x, y]], order) => x !== Math.floor(order / tiles) || y !== tiles - 1 - (order % tiles));
      expect(misplaced).toEqual([]);
    },
  );

  test('the width for tiles is that of all, and one that the toolbox would round is warned of', () => {
    expect(advice('unity', { tiles: 4 })).toMatchObject({
      settings: { 'Total terrain width and length': '12000', 'Tiles X and Z': '4' },
      warnings: [],
    });
    expect(advice('unity', { tiles: 3, spacing: [1 / 3, 1 / 3] }).warnings.join()).toMatch(
      /from 341.3333 to 341/,
    );
  });
});

describe('Unreal', () => {
  test.each([
    [2, 1009],
    [3, 505],
    [4, [1009, 505]],
    [7, 127],
    [16, 2017],
    [127, 253],
    [255, 127],
  ])('%i tiles of about %j, side by side, are whole components with no sample twice', (tiles, size) => {
    const layout = layoutOf({ size, tiles, preset: 'unreal' });
    const { settings } = advice('unreal', { samples: layout.samples, tiles });
    const [quads] = numbersIn(settings['Section size']);
    expect([63, 127, 255]).toContain(quads);
    const components = numbersIn(settings['Number of components']);
    expect(components.every(Number.isInteger)).toBe(true);
    expect(components.map((count) => count * quads + 1)).toEqual(layout.samples.map((side) => tiles * side));
    expect(Math.abs(layout.samples[0] - [size].flat()[0])).toBeLessThan(128);

    const [first, second, last] = [0, 1, tiles - 1].map((x) => frameOfTile(layout, [x, 0]).region);
    const spacing = first.size / (layout.samples[0] - 1);
    expect((second.x - first.size) / spacing).toBeCloseTo(1, 6);
    expect(last.x + last.size).toBeCloseTo(1, 12);
  });

  test('tiles take a larger section where a smaller one would need over 32 components a side', () => {
    // 4 x 1048 is nearer, but is 33 components of 127 quads.
    const { samples } = layoutOf({ size: 1009, tiles: 4, preset: 'unreal' });
    expect([samples, advice('unreal', { samples, tiles: 4 }).settings]).toMatchObject([
      [1084, 1084],
      { 'Section size': '255x255 quads', 'Number of components': '17, 17' },
    ]);
  });

  test("World Composition's tiles share their edges, and each is a landscape", () => {
    const layout = layoutOf({ size: 1000, tiles: 4, preset: 'unreal4' });
    expect([layout.samples, frameOfTile(layout, [1, 2]).region]).toEqual([
      [1009, 1009],
      { x: 0.25, y: 0.5, size: 0.25 },
    ]);
  });

  test('an oblong is whole components too', () => {
    const { samples } = layoutOf({ size: [2000, 700], preset: 'unreal' });
    expect([samples, advice('unreal', { samples }).settings]).toMatchObject([
      [2017, 757],
      { 'Section size': '63x63 quads', 'Sections per component': '2x2', 'Number of components': '16, 6' },
    ]);
  });
});

describe('Terrain3D', () => {
  test.each([
    [4096, 1],
    [4352, 1],
    [8192, 1],
    [768, 7],
    [1100, 12],
  ])('%i samples in %i tiles a side fit its 32 regions a side', (size, tiles) => {
    const { samples, sharedEdges } = layoutOf({ size, tiles, preset: 'terrain3d' });
    const { settings, warnings } = advice('terrain3d', { samples, tiles });
    const [region, [corner]] = [
      Number(settings['Region size'] ?? 256),
      numbersIn(settings['Import position'] ?? '0'),
    ];
    const total = tiles * samples[0];
    expect([corner >= -16 * region, corner >= -8192, corner + total <= 16 * region]).toEqual([
      true,
      true,
      true,
    ]);
    expect([Math.abs(corner % region), samples[0] % region, sharedEdges, warnings]).toEqual([
      0,
      0,
      tiles === 1,
      [],
    ]);
  });

  test('tiles beyond the reach of its importer are warned of', () => {
    expect(advice('terrain3d', { samples: [2048, 2048], tiles: 16 }).warnings.join()).toMatch(
      /reaches 16384 .* have 32768/,
    );
  });

  test.each([
    [400, '100', '0.25', /0.25 times its size.*more samples/],
    [0.1, '0.25', '2.5', /2.5 times its size.*fewer samples/],
  ])(
    'a spacing of %f m is brought within its limits, and the heights with it',
    (metres, spacing, scale, warning) => {
      const { settings, warnings } = advice('terrain3d', { spacing: [metres, metres] });
      expect(settings).toEqual({ 'Vertex spacing': spacing, 'Import scale': scale });
      expect(warnings.join()).toMatch(warning);
    },
  );
});
