// Files that are samples and nothing else: RAW, R16 and R32.
import { TerraloomError } from '../../graph/errors.ts';
import { LIMITS } from '../../graph/limits.ts';
import { clamp } from '../../kernels/math/scalar.ts';
import { hashPair } from '../../kernels/random/hash.ts';
import { viewOf } from '../bytes.ts';
import { AmbiguousFile, checkRasterSize, markMissing, type Raster, type ReadOptions } from './elevation.ts';

type SampleType = NonNullable<ReadOptions['sampleType']>;
type ByteOrder = NonNullable<ReadOptions['byteOrder']>;

const BYTES: Record<SampleType, number> = { uint8: 1, uint16: 2, int16: 2, float32: 4 };
const WHITES: Partial<Record<SampleType, number>> = { uint8: 255, uint16: 65535 };

export function unpackSamples(
  bytes: Uint8Array,
  type: SampleType,
  order: ByteOrder,
): Float32Array<ArrayBuffer> {
  const [view, little, data] = [
    viewOf(bytes),
    order === 'little',
    new Float32Array(Math.floor(bytes.length / BYTES[type])),
  ];
  if (type === 'uint8') data.set(bytes);
  else
    for (let at = 0; at < data.length; at++)
      data[at] =
        type === 'float32'
          ? view.getFloat32(4 * at, little)
          : type === 'int16'
            ? view.getInt16(2 * at, little)
            : view.getUint16(2 * at, little);
  return data;
}

/** The mean difference between samples `apart`, as a share of that between unrelated ones. Land is far below 1. */
function unevenness(data: Float32Array, apart: number): number {
  const stride = Math.ceil(data.length / 20_000) | 1;
  let [near, far] = [0, 0];
  for (let at = 0; at + apart < data.length; at += stride) {
    const [here, beside, anywhere] = [at, at + apart, (hashPair(at, 0) >>> 0) % data.length].map(
      (index) => clamp(data[index], -1e9, 1e9) || 0,
    );
    near += Math.abs(here - beside);
    far += Math.abs(here - anywhere);
  }
  return far > 0 ? near / far : 0;
}

/** The widths that give a whole number of rows, with those that line the rows up best first. */
function likelyWidths(data: Float32Array): number[] {
  const fits = (width: number): boolean =>
    data.length % width === 0 && 16 * width * width >= data.length && width * width <= 16 * data.length;
  const widths = Array.from({ length: LIMITS.raster }, (_, index) => index + 1).filter(fits);
  return widths
    .map((width) => [width, unevenness(data, width)])
    .toSorted((a, b) => a[1] - b[1])
    .map(([width]) => width);
}

function sampleTypeOf(bytes: Uint8Array, extension: string): SampleType {
  if (extension !== 'raw') return extension === 'r32' ? 'float32' : 'uint16';
  // A square of 16-bit samples is never a square of 8-bit or 32-bit ones.
  if (!Number.isInteger(Math.sqrt(bytes.length)) && bytes.length % 2 === 0) return 'uint16';
  const start = bytes.subarray(0, 1 << 20);
  const [sampleType] = (['uint16', 'uint8', 'float32'] as const).toSorted(
    (a, b) =>
      unevenness(unpackSamples(start, a, 'little'), 1) - unevenness(unpackSamples(start, b, 'little'), 1),
  );
  throw new AmbiguousFile(
    `Its ${bytes.length} bytes are no square of 16-bit samples, and it does not say what they are.`,
    { sampleType },
  );
}

/** Little-endian is the rule. It asks only where the other order looks like land and this does not. */
function byteOrderOf(bytes: Uint8Array, type: SampleType): ByteOrder {
  const middle = bytes.subarray(Math.max(0, ((bytes.length >> 3) << 2) - (1 << 21))).subarray(0, 1 << 22);
  const [little, big] = (['little', 'big'] as const).map((order) =>
    unevenness(unpackSamples(middle, type, order), 1),
  );
  if (big < 0.5 * little)
    throw new AmbiguousFile(
      'It is noise if it is little-endian, as such files mostly are, and land if it is big-endian.',
      { byteOrder: 'big' },
    );
  return 'little';
}

function widthOf(data: Float32Array): number {
  const [side, [likeliest]] = [Math.sqrt(data.length), likelyWidths(data)];
  if (!Number.isInteger(side))
    throw new AmbiguousFile(
      `Its ${data.length} samples are no square, so it is oblong or cut off, and it does not give its width.`,
      { width: likeliest ?? Math.ceil(side) },
    );
  if (likeliest && 5 * unevenness(data, likeliest) < unevenness(data, side))
    throw new AmbiguousFile(
      `Its samples would make a square of ${side}, but its rows line up better at a width of ${likeliest}.`,
      { width: likeliest },
    );
  return side;
}

export function readRaw(bytes: Uint8Array, options: ReadOptions, extension: string): Raster {
  const type = options.sampleType ?? sampleTypeOf(bytes, extension);
  const count = bytes.length / BYTES[type];
  if (!Number.isInteger(count))
    throw new TerraloomError(`The file is cut off: its ${bytes.length} bytes end in the middle of a sample.`);
  if (count > LIMITS.raster * LIMITS.raster)
    checkRasterSize(Math.ceil(Math.sqrt(count)), Math.ceil(Math.sqrt(count)));
  const data = unpackSamples(bytes, type, options.byteOrder ?? byteOrderOf(bytes, type));
  const width = options.width ?? widthOf(data);
  if (count % width !== 0)
    throw new TerraloomError(
      `Its ${count} samples do not fill whole rows of ${width}. The width is wrong, or the file is cut off.`,
    );
  checkRasterSize(width, count / width);
  markMissing(data, type === 'int16' ? -32768 : undefined);
  return {
    format: extension.toUpperCase(),
    width,
    height: count / width,
    data,
    white: WHITES[type],
    warnings: [],
  };
}
