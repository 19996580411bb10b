import { expect, test } from 'vitest';
import { PRESETS } from '../../src/export/presets.ts';
import { listTiles, nameOfTile } from '../../src/export/tiles.ts';

const LAND = { samples: 1025, width: 3000, low: -120, high: 680 };

/** What each engine makes of its settings: the width, and the heights of the lowest and highest level, in metres. */
const IMPORTS = {
  unity: (typed) => [
    typed['Terrain width and length'],
    typed['Position Y'],
    typed['Position Y'] + typed['Terrain height'],
  ],
  // In centimetres. The levels span 512 units, around the landscape's location.
  unreal: (typed) =>
    [
      1024 * typed['Scale X and Y'],
      ...[-256, 256].map((units) => typed['Location Z'] + units * typed['Scale Z']),
    ].map((length) => length / 100),
  terrain3d: (typed) => [1024 * typed['Vertex spacing'], typed['R16 range, min'], typed['R16 range, max']],
  hterrain: (typed) => [1024 * typed['Map scale X and Z'], typed['Min height'], typed['Max height']],
  blender: (typed) => [
    typed['Plane size'],
    ...[0, 1].map((level) => typed['Location Z'] + (level - typed.Midlevel) * typed.Strength),
  ],
};

test.each(Object.entries(PRESETS))(
  'the settings for %s bring back land that starts below 0 at its true size',
  (name, preset) => {
    const format = preset.formats.find((known) => known !== 'exr');
    expect(IMPORTS[name](preset.settings(LAND, format))).toEqual([3000, -120, 680]);
  },
);

test('tiles are counted from the north-west, but for Unity from the south-west', () => {
  const namesFor = (preset) => listTiles(2).map((tile) => nameOfTile('land.raw', tile, { tiles: 2, preset }));
  expect(namesFor(undefined)).toEqual([
    'land_x0_y0.raw',
    'land_x1_y0.raw',
    'land_x0_y1.raw',
    'land_x1_y1.raw',
  ]);
  expect(namesFor('unity')).toEqual(['land_0_1.raw', 'land_1_1.raw', 'land_0_0.raw', 'land_1_0.raw']);
});
