// Unity: one terrain by Import Raw, and tiles by the Terrain Toolbox (TerrainToolboxCreateTerrain.cs, Terrain Tools 5.2).
import { lengthsOf, powersOfTwoPlusOne, typed, type Preset, type Settings } from './preset.ts';

export const UNITY: Preset = {
  label: 'Unity',
  formats: ['raw'],
  sizes: powersOfTwoPlusOne(33),
  southFirst: true,
  // The toolbox sorts the names as text, and places them in that order from the south-west.
  tileSuffix: (x, y, tiles) =>
    [x, tiles - 1 - y].map((index) => `_${String(index).padStart(String(tiles - 1).length, '0')}`).join(''),
  settings(dimensions): Settings {
    const { samples, tiles, low, high } = dimensions;
    const [width] = lengthsOf(dimensions);
    return tiles === 1
      ? {
          Depth: 'Bit 16',
          Resolution: samples[0],
          'Byte order': 'Windows',
          'Flip vertically': 'off',
          'Terrain width and length': width,
          'Terrain height': high - low,
          'Position Y': low,
        }
      : {
          'Total terrain width and length': tiles * width,
          'Terrain height': high - low,
          'Start position Y': low,
          'Tiles X and Z': tiles,
          'Heightmap resolution': samples[0],
          'Heightmap mode': 'Batch',
          'Flip axis': 'None',
        };
  },
  warnings(dimensions) {
    const width = typed(lengthsOf(dimensions)[0]);
    return dimensions.tiles === 1 || Number.isInteger(width)
      ? []
      : [
          `Unity's Terrain Toolbox rounds a tile's width down to whole metres, here from ${width} to ${Math.floor(width)}. To keep the scale, make the total width a multiple of ${dimensions.tiles} m.`,
        ];
  },
  packedWeights: 'splat',
  smallerWeights: true,
  axes: 'Metres: x east, y up, z north. The south-west corner is at x = 0, z = 0.',
  position: ([east, south, up], dimensions) => [
    east,
    up,
    dimensions.tiles * lengthsOf(dimensions)[1] - south,
  ],
};
