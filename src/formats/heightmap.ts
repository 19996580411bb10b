// Writes heightmap files: little-endian where raw, north row first.
import { encode as encodePng } from 'fast-png';
import { quote, TerraloomError } from '../graph/errors.ts';
import { extent } from '../kernels/arithmetic.ts';
import { encodePicture } from './picture.ts';

export interface Heightmap {
  width: number;
  height: number;
  /** Row by row, the north row first. */
  data: Float32Array<ArrayBuffer>;
  /** Only for a colour output: red, green, blue and alpha. `data` then holds each colour as 0xRRGGBB. */
  pixels?: Uint8ClampedArray<ArrayBuffer>;
}

export const HEIGHTMAP_FORMATS = {
  png: 'PNG, 16-bit grey',
  r16: 'R16, raw 16-bit',
  raw: 'RAW, raw 16-bit',
  r32: 'R32, raw 32-bit float',
} as const;

export type HeightmapFormat = keyof typeof HEIGHTMAP_FORMATS;

export interface EncodeOptions {
  format: HeightmapFormat;
  /** The heights that become 0 and 65535; 0..1 if left out. Floats are written as they are. */
  range?: readonly [min: number, max: number] | 'auto';
}

export interface Encoded {
  bytes: Uint8Array<ArrayBuffer>;
  /** The lowest and highest height. */
  extent: [min: number, max: number];
  /** The share of samples that lay outside the range. */
  clipped: number;
}

export function formatOfName(name: string): HeightmapFormat {
  const extension = /\.([^./\\]*)$/.exec(name)?.[1].toLowerCase() ?? '';
  if (Object.hasOwn(HEIGHTMAP_FORMATS, extension)) return extension as HeightmapFormat;
  const known = Object.keys(HEIGHTMAP_FORMATS).map((format) => `.${format}`);
  const cause = extension
    ? `${quote(`.${extension}`)} is not a heightmap format`
    : `${quote(name)} has no extension`;
  throw new TerraloomError(`${cause}. End the name in one of: ${known.join(', ')}.`);
}

function quantise(
  data: Float32Array,
  min: number,
  max: number,
): { levels: Uint16Array<ArrayBuffer>; clipped: number } {
  const levels = new Uint16Array(data.length);
  const scale = max > min ? 65535 / (max - min) : 0;
  let clipped = 0;
  for (let index = 0; index < data.length; index++) {
    const level = Math.floor((data[index] - min) * scale + 0.5);
    if (level < 0 || level > 65535) clipped++;
    levels[index] = level < 0 ? 0 : level > 65535 ? 65535 : level;
  }
  return { levels, clipped: clipped / data.length };
}

/** Typed arrays are little-endian wherever WebAssembly SIMD runs. An .r32 file shares the heightmap's memory. */
export function encodeHeightmap(
  { width, height, data, pixels }: Heightmap,
  { format, range = [0, 1] }: EncodeOptions,
): Encoded {
  if (pixels && format !== 'png')
    throw new TerraloomError(`This output is a colour, which .${format} cannot hold. Write it as .png.`);
  if (pixels) return { bytes: encodePicture({ width, height, pixels }), extent: [0, 1], clipped: 0 };
  const bounds = extent(data);
  if (format === 'r32')
    return {
      bytes: new Uint8Array(data.buffer, data.byteOffset, data.byteLength),
      extent: bounds,
      clipped: 0,
    };
  const [min, max] = range === 'auto' ? bounds : range;
  const { levels, clipped } = quantise(data, min, max);
  const bytes =
    format === 'png'
      ? encodePng({ width, height, data: levels, depth: 16, channels: 1 })
      : new Uint8Array(levels.buffer);
  return { bytes: bytes as Uint8Array<ArrayBuffer>, extent: bounds, clipped };
}

export function describeClipping({ clipped, extent: [min, max] }: Encoded): string {
  const share = clipped < 0.001 ? 'Under 0.1' : (100 * clipped).toFixed(1);
  return `${share}% of the samples were clipped: the heights run from ${Number(min.toPrecision(4))} to ${Number(max.toPrecision(4))}.`;
}

/** "hills.png" becomes "hills_01.png" for the first of ten or more, so that a family's files sort in order. */
export function memberName(name: string, index: number, count: number): string {
  return name.replace(
    /\.[^.]*$/,
    (extension) => `_${String(index + 1).padStart(String(count).length, '0')}${extension}`,
  );
}
