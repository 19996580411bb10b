// What every reader gives, and the refusals that they share.
import { TerraloomError } from '../../graph/errors.ts';
import { LIMITS } from '../../graph/limits.ts';
import type { Crs } from './geo/crs.ts';
import type { Georeference } from './geo/georeference.ts';
import type { Unit } from './units.ts';

interface Grid {
  format: string;
  width: number;
  height: number;
  /** Row by row, the north row first. A missing cell is NaN. */
  data: Float32Array<ArrayBuffer>;
  /** For levels, which have no unit: the value of white. */
  white?: number;
  /** For levels: the metres that black and white stand for, where a tile set's manifest gives them. */
  whiteRange?: readonly [black: number, white: number];
  /** Metres from one sample to the next, where the file says. */
  cellSize?: [east: number, south: number];
  /** How many files were joined to make it. */
  tiles?: number;
  /** Its place on its planet. */
  georeference?: Georeference;
  warnings: string[];
}

/**
 * What a format's reader gives: the values as stored, and only what the file itself says of them. Sidecars, scales, units,
 * guesses and the user's corrections are applied afterwards, in the same way for every format. A reader that gives a
 * `georeference` leaves `cellSize` out, and may give its rows in whatever order the transform describes.
 */
export interface Raster extends Grid {
  /** The height is value * scale + offset, in the `unit`. */
  scale?: number;
  offset?: number;
  /** Metres in one unit of height, where the file or its format says: 1 for metres. */
  unit?: number;
  /** The stored value of a missing cell. */
  noData?: number;
  /** The largest value of its unsigned integers. That is white, unless something shows that they are heights. */
  ceiling?: number;
  /** For a file that names its coordinate system but leaves its place to a world file. */
  crs?: Crs;
}

/** The heights in a file: in metres, or levels if it has a `white`. */
export interface Elevation extends Grid {
  /** What the file's own values were in. */
  unit?: Unit;
  /** What the file did not say, and was guessed. */
  assumed?: ('unit' | 'cellSize')[];
  /** Those of the guesses that are not the usual ones, and so have a warning. */
  doubtful?: ('unit' | 'cellSize')[];
}

export const ENCODINGS = {
  'terrain-rgb': 'Terrain-RGB (Mapbox)',
  terrarium: 'Terrarium (Mapzen)',
  brightness: 'Brightness',
} as const;
export const SAMPLE_TYPES = {
  uint16: '16-bit',
  int16: '16-bit, signed',
  uint8: '8-bit',
  float32: '32-bit float',
} as const;
export const BYTE_ORDERS = { little: 'Little-endian', big: 'Big-endian' } as const;

/** Answers to what a file does not say of itself. */
export interface ReadOptions {
  /** How the colours of an image hold heights. */
  encoding?: keyof typeof ENCODINGS;
  /** For a headerless file: samples a row, what a sample is, and the order of its bytes. */
  width?: number;
  sampleType?: keyof typeof SAMPLE_TYPES;
  byteOrder?: keyof typeof BYTE_ORDERS;
  /** What the values are, whatever the file says. */
  unit?: Unit;
  /** Metres from one sample to the next. It takes the place of the file's georeference. */
  cellSize?: number | readonly [east: number, south: number];
  /** The metres that black and white stand for; or, in a file of heights, its lowest and highest sample. */
  heightRange?: readonly [low: number, high: number];
  /** A stored value that marks missing cells; or "none", to take only what the file declares as missing. */
  noData?: number | 'none';
}

/** A file that can be read in more than one way. The message says why, and `option` settles it. */
export class AmbiguousFile extends TerraloomError {
  readonly option: keyof ReadOptions;
  /** The likeliest answer. */
  readonly guess: ReadOptions;

  constructor(message: string, guess: ReadOptions) {
    super(message);
    this.guess = guess;
    this.option = Object.keys(guess)[0] as keyof ReadOptions;
  }
}

/** Call with the size in a header, before anything is allocated. */
export function checkRasterSize(width: number, height: number): void {
  if (!(Number.isInteger(width) && Number.isInteger(height) && width > 0 && height > 0))
    throw new TerraloomError(`The file is damaged: it gives its size as ${width} x ${height}.`);
  if (Math.max(width, height) > LIMITS.raster)
    throw new TerraloomError(
      `The file is ${width} x ${height}, over the limit of ${LIMITS.raster} samples a side.`,
    );
}

export function cutOff(format: string): TerraloomError {
  return new TerraloomError(`The ${format} file is cut off: it ends before its data does.`);
}

/** Infinities and the ends of float32's range are what writers use for "no data" when they declare none. */
export function markMissing(data: Float32Array, missing?: number): void {
  const marker = Math.fround(missing ?? NaN);
  for (let at = 0; at < data.length; at++)
    if (data[at] === marker || !(Math.abs(data[at]) < 1e37)) data[at] = NaN;
}

export interface Summary {
  /** Null where every cell is missing. */
  min: number | null;
  max: number | null;
  mean: number | null;
  missing: number;
}

export function summarise(data: Float32Array): Summary {
  let [min, max, sum, count] = [Infinity, -Infinity, 0, 0];
  for (let at = 0; at < data.length; at++) {
    const value = data[at];
    if (Number.isNaN(value)) continue;
    if (value < min) min = value;
    if (value > max) max = value;
    sum += value;
    count++;
  }
  const missing = data.length - count;
  return count > 0 ? { min, max, mean: sum / count, missing } : { min: null, max: null, mean: null, missing };
}
