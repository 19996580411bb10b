// What a preset says of its engine. The facts are from the engines' sources and manuals.
import type { Pair } from '../../engine/frame.ts';
import type { Format } from '../../formats/table.ts';

/** Of an export. Lengths are in metres. */
export interface Dimensions {
  /** Of one file. */
  samples: Pair;
  spacing: Pair;
  /** Files a side. */
  tiles: number;
  /** The heights of the lowest and the highest level. */
  low: number;
  high: number;
}

/** Metres: from the export's north-west corner, and above height 0. */
export type Place = readonly [east: number, south: number, up: number];

export type Settings = Record<string, number | string | readonly number[]>;

export interface Preset {
  label: string;
  /** The first is the usual one. */
  formats: readonly Format[];
  /** The samples that the longer side of one file may have, rising. Any if left out. */
  sizes?: readonly number[];
  /** Those of a tile, where they depend on how many there are a side. */
  tileSizes?(tiles: number): number[];
  /** Those that the shorter side may have beside this longer one. With `sizes` but not this, it takes only squares. */
  shorterSizes?(longer: number, tiles: number): number[];
  southFirst?: boolean;
  /** It lays tiles side by side, so that an edge that they shared would be doubled. */
  abutsTiles?: boolean;
  /** What ends a tile's name, if not "_x0_y0". Tiles are counted from the north-west. */
  tileSuffix?(x: number, y: number, tiles: number): string;
  /** What to type into the engine. */
  settings(dimensions: Dimensions, format: Format): Settings;
  /** Where the settings cannot give the terrain as it is. */
  warnings?(dimensions: Dimensions): string[];
  /** Green points south in its normal maps (DirectX), and not north (OpenGL). */
  greenSouth?: boolean;
  /** What it paints layers from, besides a grey map of each: RGBA maps of four layers, or Terrain3D's control map. */
  packedWeights?: 'splat' | 'control';
  /** Its weight maps have one sample fewer a side than its heights. */
  smallerWeights?: boolean;
  /** Its coordinates in words, and a place in them once the settings have been entered. */
  axes: string;
  position(place: Place, dimensions: Dimensions): Place;
}

/** Metres from the first sample of one file to its last. */
export function lengthsOf({ samples, spacing }: Dimensions): Pair {
  return [(samples[0] - 1) * spacing[0], (samples[1] - 1) * spacing[1]];
}

export function powersOfTwoPlusOne(first: number): number[] {
  return [33, 65, 129, 257, 513, 1025, 2049, 4097].filter((size) => size >= first);
}

/** Rounded as one would type it. */
export function typed(value: number): number {
  return Number(value.toPrecision(7));
}
