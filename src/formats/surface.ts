// What is written to a file, and in which formats.
import { quote, TerraloomError } from '../graph/errors.ts';
import type { Picture } from '../kernels/colour/rgb.ts';
import type { TileMap } from '../kernels/dungeon/tile-map.ts';
import type { Volume } from '../kernels/volume/volume.ts';
import type { Bytes } from './bytes.ts';
import { extensionOf } from './names.ts';

export interface Heightmap {
  width: number;
  height: number;
  /** Row by row, the north row first. */
  data: Float32Array<ArrayBuffer>;
  /** For a colour or a tile map: red, green, blue and alpha. `data` then holds each colour as 0xRRGGBB, or each tile's number. */
  pixels?: Uint8ClampedArray<ArrayBuffer>;
}

/** A heightmap with its place in the world. */
export interface Surface extends Heightmap {
  /** Metres: from one sample to the next, and from the world's north-west corner to the first. */
  spacing: [east: number, south: number];
  origin: [east: number, south: number];
  /** Metres from value 0 to value 1. */
  metres: number;
  /** For a mesh, on the same samples. */
  texture?: Picture;
  /** In place of samples: a tile map for Tiled, or voxels. `spacing` is then that of the voxels. */
  map?: TileMap;
  volume?: Volume;
}

export const FORMATS = {
  png: 'PNG, 16-bit grey',
  r16: 'R16, raw 16-bit',
  raw: 'RAW, raw 16-bit',
  r32: 'R32, raw 32-bit float',
  tif: 'GeoTIFF, float in metres',
  exr: 'EXR, float in metres',
  asc: 'ESRI ASCII, in metres',
  glb: 'glTF binary mesh',
  obj: 'OBJ mesh',
  stl: 'STL solid, for printing',
  wrl: 'VRML 2.0',
  json: 'Markers, as JSON',
  tmj: 'Tiled map',
  vox: 'MagicaVoxel',
} as const;

export type Format = keyof typeof FORMATS;

/** What tile maps and volumes are written as, the usual one first. */
export const SOLID_FORMATS: Record<'tiles' | 'volume', Format[]> = {
  tiles: ['tmj', 'png', 'glb', 'vox'],
  volume: ['vox', 'glb'],
};

/** The picture that a Tiled map names, and needs beside it. */
export const TILESET_FILE = 'terraloom-tiles.png';

export function isInteger(format: Format): boolean {
  return ['png', 'r16', 'raw'].includes(format);
}

export function isMesh(format: Format): boolean {
  return ['glb', 'obj', 'stl'].includes(format);
}

export function formatOfName(name: string): Format {
  const extension = extensionOf(name).replace(/^tiff$/, 'tif');
  if (Object.hasOwn(FORMATS, extension)) return extension as Format;
  const cause = extension
    ? `${quote(`.${extension}`)} is not a heightmap format`
    : `${quote(name)} has no extension`;
  throw new TerraloomError(
    `${cause}. End the name in one of: ${Object.keys(FORMATS)
      .map((format) => `.${format}`)
      .join(', ')}.`,
  );
}

export type PresetName = 'unity' | 'unreal' | 'terrain3d' | 'hterrain' | 'blender';

export type HeightRange = readonly [min: number, max: number];

export interface EncodeOptions {
  format: Format;
  /** The values that become 0 and 65535; 0..1 if left out. */
  range?: HeightRange | 'auto';
  preset?: PresetName;
  /** Metres that a mesh may stray from the samples. */
  error?: number;
  /** The text of a graph file, for a PNG to carry. */
  graph?: string;
}

export interface Encoded {
  bytes: Bytes;
  /** The lowest and highest value, and those that became 0 and 1. */
  extent: [min: number, max: number];
  range: HeightRange;
  /** The share of samples that lay outside the range. */
  clipped: number;
  triangles?: number;
  /** With a Tiled map: the file "terraloom-tiles.png". */
  tileset?: Bytes;
}

export function describeClipping({
  clipped,
  extent: [min, max],
}: Pick<Encoded, 'clipped' | 'extent'>): string {
  const share = clipped < 0.001 ? 'Under 0.1' : (100 * clipped).toFixed(1);
  return `${share}% of the samples were clipped: the heights run from ${Number(min.toPrecision(4))} to ${Number(max.toPrecision(4))}.`;
}

/** In place. */
export function flipRows(data: Float32Array | Uint8ClampedArray, rowLength: number): void {
  for (
    let north = 0, south = data.length - rowLength;
    north < south;
    north += rowLength, south -= rowLength
  ) {
    const row = data.slice(north, north + rowLength);
    data.copyWithin(north, south, south + rowLength).set(row, south);
  }
}
