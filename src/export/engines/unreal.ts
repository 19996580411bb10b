// Unreal Engine. A landscape is a grid of components, so each side has a multiple of a component's quads, plus one sample.
import { LIMITS } from '../../graph/limits.ts';
import type { Dimensions, Preset, Settings } from './preset.ts';

/** The recommended sizes. */
const SIZES = [127, 253, 505, 1009, 2017, 4033, 8129];
/** Quads a side of a component of one section. */
const SECTIONS = [63, 127, 255];
/** More components a side than this are not recommended. */
const MOST_COMPONENTS = 32;

function sizesWhere(fits: (size: number) => boolean): number[] {
  return Array.from({ length: LIMITS.size - 1 }, (_, index) => index + 2).filter(fits);
}

/** Of the components that a recommended size is made of. */
function quadsOf(size: number): number {
  return size <= 1009 ? 63 : size <= 4033 ? 126 : 254;
}

/** The sizes of tile that add up to whole components. There are none if the two numbers have a common factor. */
function abuttingSizes(tiles: number, quads: number): number[] {
  return sizesWhere((size) => (tiles * size) % quads === 1);
}

/** The smallest that divides the landscape into few components, or failing that the largest that divides it. */
function sectionOf(...totals: number[]): number {
  const dividing = SECTIONS.filter((quads) => totals.every((total) => total % quads === 1));
  return (
    dividing.find((quads) => Math.max(...totals) - 1 <= MOST_COMPONENTS * quads) ?? Math.max(...dividing)
  );
}

/** In centimetres. The levels span 512 units, around the landscape's location. */
function transform({ spacing, low, high }: Dimensions): Settings {
  return {
    'Scale X and Y': 100 * spacing[0],
    'Scale Z': (100 * (high - low)) / 512,
    'Location Z': 50 * (low + high),
  };
}

function components(totals: number[], quads: number): Settings {
  const sections = SECTIONS.includes(quads) ? 1 : 2;
  return {
    'Section size': `${quads / sections}x${quads / sections} quads`,
    'Sections per component': `${sections}x${sections}`,
    'Number of components': totals.map((total) => (total - 1) / quads),
    'Overall resolution': totals,
  };
}

/** World Composition takes each tile as a landscape of its own, and wants their edges shared. */
export const UNREAL_4: Preset = {
  label: 'Unreal Engine 4',
  formats: ['png', 'r16'],
  sizes: SIZES,
  shorterSizes: (longer) => sizesWhere((size) => size <= longer && size % quadsOf(longer) === 1),
  settings(dimensions) {
    const [width, height] = dimensions.samples;
    return {
      ...transform(dimensions),
      ...(width !== height && components([width, height], quadsOf(Math.max(width, height)))),
      ...(dimensions.tiles > 1 && { 'Flip tile Y coordinate': 'off' }),
    };
  },
  greenSouth: true,
  axes: "Centimetres: x east, y south, z up. The landscape's north-west corner is at x = 0, y = 0.",
  position: ([east, south, up]) => [100 * east, 100 * south, 100 * up],
};

/** Unreal 5 joins tiles into one image with no overlap (FLandscapeTiledImage), and that sum must be a landscape's size. */
export const UNREAL: Preset = {
  ...UNREAL_4,
  label: 'Unreal Engine',
  abutsTiles: true,
  tileSizes(tiles) {
    const possible = SECTIONS.filter((quads) => abuttingSizes(tiles, quads).length > 0);
    const isFew = (size: number, quads: number): boolean => tiles * size - 1 <= MOST_COMPONENTS * quads;
    return sizesWhere((size) =>
      possible.some(
        (quads) => (tiles * size) % quads === 1 && (isFew(size, quads) || quads === possible.at(-1)),
      ),
    );
  },
  shorterSizes: (longer, tiles) =>
    tiles === 1
      ? (UNREAL_4.shorterSizes?.(longer, 1) ?? [])
      : abuttingSizes(tiles, sectionOf(tiles * longer)).filter((size) => size <= longer),
  settings(dimensions, format) {
    if (dimensions.tiles === 1) return UNREAL_4.settings(dimensions, format);
    const totals = dimensions.samples.map((side) => dimensions.tiles * side);
    return { ...transform(dimensions), ...components(totals, sectionOf(...totals)) };
  },
};
