// Terrain3D 1.0, a Godot plugin: terrain_3d.cpp, Terrain3DData::import_images and tools/importer.gd.
import { clamp } from '../../kernels/math/scalar.ts';
import { typed, type Dimensions, type Preset } from './preset.ts';

/** Samples a side of a region, by default. There are 32 regions a side, around the origin. */
const REGION = 256;
const SIZES = Array.from({ length: 32 }, (_, index) => REGION * (index + 1));
/** The importer holds its position to this, either way. */
const FARTHEST_POSITION = 8192;

function totalOf({ samples, tiles }: Dimensions): number {
  return tiles * Math.max(...samples);
}

function regionSize(dimensions: Dimensions): number {
  return totalOf(dimensions) > 32 * REGION ? 2 * REGION : REGION;
}

/** The sample that the north-west corner is put at: minus half the size, in whole regions, where it would not fit at 0. */
function cornerOf(dimensions: Dimensions): number[] {
  const region = regionSize(dimensions);
  return dimensions.samples.map((side) =>
    totalOf(dimensions) > 16 * REGION ? -region * Math.ceil((dimensions.tiles * side) / 2 / region) : 0,
  );
}

/** How many times its true size the terrain must be, for a vertex spacing from 0.25 to 100. */
function scaleOf({ spacing: [spacing] }: Dimensions): number {
  return clamp(spacing, 0.25, 100) / spacing;
}

export const TERRAIN3D: Preset = {
  label: 'Godot: Terrain3D',
  formats: ['exr', 'r16'],
  sizes: SIZES,
  // A tile is whole regions, which are larger where so many would not fit.
  tileSizes: (tiles) => SIZES.filter((size) => tiles * size <= 32 * REGION || size % (2 * REGION) === 0),
  shorterSizes: (longer, tiles) =>
    SIZES.filter((size) => size <= longer && (tiles * longer <= 32 * REGION || size % (2 * REGION) === 0)),
  abutsTiles: true,
  settings(dimensions, format) {
    const { samples, spacing, tiles, low, high } = dimensions;
    const [scale, corner, region] = [scaleOf(dimensions), cornerOf(dimensions), regionSize(dimensions)];
    const position =
      tiles > 1
        ? `${corner[0]} + ${samples[0]} × x, ${corner[1]} + ${samples[1]} × y`
        : corner[0] < 0 && corner;
    return {
      ...(region !== REGION && { 'Region size': region }),
      // The position is in metres, and would pass its limit at the true spacing.
      ...(position && { 'Vertex spacing while importing': 1, 'Import position': position }),
      'Vertex spacing': scale * spacing[0],
      ...((format === 'exr' || scale !== 1) && { 'Import scale': scale }),
      ...(format !== 'exr' && {
        'R16 size': samples[0] === samples[1] ? samples[0] : samples,
        'R16 range, min': low,
        'R16 range, max': high,
      }),
    };
  },
  warnings(dimensions) {
    const [scale, total] = [scaleOf(dimensions), totalOf(dimensions)];
    const spacing = `Terrain3D takes a vertex spacing of 0.25 to 100 m, and this one is ${typed(dimensions.spacing[0])} m. The settings keep the terrain's shape, at ${typed(scale)} times its size. For its true size, export ${scale < 1 ? 'more' : 'fewer'} samples.`;
    const reach = `Terrain3D's importer reaches ${2 * FARTHEST_POSITION} samples a side, and these tiles have ${total}. Import them by script, with a larger region size.`;
    return [...(scale === 1 ? [] : [spacing]), ...(total > 2 * FARTHEST_POSITION ? [reach] : [])];
  },
  packedWeights: 'control',
  axes: "Metres: x east, y up, z south, from the scene's origin.",
  position([east, south, up], dimensions) {
    const [scale, [left, top], { spacing }] = [scaleOf(dimensions), cornerOf(dimensions), dimensions];
    return [scale * (east + left * spacing[0]), scale * up, scale * (south + top * spacing[1])];
  },
};
