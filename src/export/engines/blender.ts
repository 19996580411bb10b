// Blender, without the add-on: a grid with a vertex for each sample, under a Displace modifier.
import { lengthsOf, type Preset, type Settings } from './preset.ts';

export const BLENDER: Preset = {
  label: 'Blender',
  formats: ['exr', 'png', 'glb'],
  settings(dimensions, format): Settings {
    if (format === 'glb') return { Scale: 1 };
    const { samples, tiles, low, high } = dimensions;
    const [width, length] = lengthsOf(dimensions);
    return {
      'X subdivisions': samples[0] - 1,
      'Y subdivisions': samples[1] - 1,
      'Plane size': width,
      ...(length !== width && { 'Scale Y': length / width }),
      'Location Z': low,
      ...(tiles > 1 && { 'Metres from tile to tile': [width, length] }),
      // By default it is Local, which repeats the image every 2 m.
      Coordinates: 'UV',
      Midlevel: 0,
      Strength: high - low,
      'Color space': 'Non-Color',
      // Or the edges would blend with the opposite ones.
      Extension: 'Extend',
      // A vertex lies in its own pixel, but up to half a pixel from the middle of it.
      Interpolation: 'off',
      // An EXR keeps the heights that lie outside the range.
      ...(format === 'exr' && { Clamp: 'off' }),
    };
  },
  axes: 'Metres: x east, y north, z up. The middle of the terrain is at x = 0, y = 0.',
  position([east, south, up], dimensions) {
    const [width, length] = lengthsOf(dimensions).map((side) => dimensions.tiles * side);
    return [east - width / 2, length / 2 - south, up];
  },
};
