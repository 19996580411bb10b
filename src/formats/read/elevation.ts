// What every reader gives, and the refusals that they share.
import { TerraloomError } from '../../graph/errors.ts';
import { LIMITS } from '../../graph/limits.ts';
import { cosDegrees } from '../../kernels/math/scalar.ts';

/** The heights in a file, in the file's own units. */
export interface Elevation {
  format: string;
  width: number;
  height: number;
  /** Row by row, the north row first. A missing cell is NaN. */
  data: Float32Array<ArrayBuffer>;
  /** For an image, whose values have no unit: the value of white. Otherwise the values are metres. */
  white?: number;
  /** Metres from one sample to the next, where the file says. */
  cellSize?: [east: number, south: number];
  warnings: string[];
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

/** Metres in a degree of longitude and of latitude, on the WGS 84 ellipsoid. */
export function metresOf([across, down]: [number, number], latitude: number): [number, number] {
  const east = 111412.84 * cosDegrees(latitude) - 93.5 * cosDegrees(3 * latitude);
  return [across * east, down * (111132.92 - 559.82 * cosDegrees(2 * latitude))];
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
