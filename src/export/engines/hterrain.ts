// HTerrain, a Godot plugin: importer_dialog.gd.
import { lengthsOf, powersOfTwoPlusOne, type Preset } from './preset.ts';

/** The import dialog holds heights to this, either way. */
const HIGHEST = 2000;

export const HTERRAIN: Preset = {
  label: 'Godot: HTerrain',
  formats: ['raw'],
  sizes: powersOfTwoPlusOne(65),
  settings(dimensions) {
    const { spacing, tiles, low, high } = dimensions;
    const scale = Math.max(1, Math.ceil(Math.max(Math.abs(low), Math.abs(high)) / HIGHEST));
    return {
      'Min height': low / scale,
      'Max height': high / scale,
      'Map scale X and Z': spacing[0],
      ...(scale > 1 && { 'Map scale Y': scale }),
      ...(tiles > 1 && { 'Metres from tile to tile': lengthsOf(dimensions)[0] }),
    };
  },
  packedWeights: 'splat',
  axes: 'Metres: x east, y up, z south. The north-west corner is at x = 0, z = 0.',
  position: ([east, south, up]) => [east, up, south],
};
