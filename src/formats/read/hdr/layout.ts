// How the samples lie in a file that has a .hdr beside it, and their unpacking.
import { viewOf } from '../../bytes.ts';
import type { Raster } from '../elevation.ts';

type Getter = (view: DataView, at: number, little: boolean) => number;

/** Each type's bytes, and how it is read. */
export const SAMPLES = {
  uint8: [1, (view, at) => view.getUint8(at)],
  int8: [1, (view, at) => view.getInt8(at)],
  uint16: [2, (view, at, little) => view.getUint16(at, little)],
  int16: [2, (view, at, little) => view.getInt16(at, little)],
  uint32: [4, (view, at, little) => view.getUint32(at, little)],
  int32: [4, (view, at, little) => view.getInt32(at, little)],
  uint64: [8, (view, at, little) => Number(view.getBigUint64(at, little))],
  int64: [8, (view, at, little) => Number(view.getBigInt64(at, little))],
  float32: [4, (view, at, little) => view.getFloat32(at, little)],
  float64: [8, (view, at, little) => view.getFloat64(at, little)],
} satisfies Record<string, [number, Getter]>;

export type SampleType = keyof typeof SAMPLES;

/** Bands are interleaved by line, by pixel, or not at all (band sequential). */
export const INTERLEAVES = ['bil', 'bip', 'bsq'] as const;

/** Bytes from one sample to the next, in each direction. */
export interface Strides {
  column: number;
  row: number;
  band: number;
}

export interface Layout {
  width: number;
  height: number;
  bands: number;
  /** Bytes before the first sample. */
  skip: number;
  strides: Strides;
  /** What the header allows, the usual one first. The types are all of one size. */
  types: SampleType[];
  byteOrder?: 'little' | 'big';
}

export interface Header extends Layout {
  facts: Pick<Raster, 'format' | 'georeference' | 'cellSize' | 'noData' | 'scale' | 'offset' | 'unit'>;
}

/** ESRI's BANDROWBYTES, TOTALROWBYTES and BANDGAPBYTES. */
export interface Padding {
  bandRow?: number;
  totalRow?: number;
  bandGap?: number;
}

/** `size` is a sample's, in bytes. A stated length that is too short for its samples is a slip, and is passed over. */
export function stridesOf(
  interleave: (typeof INTERLEAVES)[number],
  { width, height, bands }: Pick<Layout, 'width' | 'height' | 'bands'>,
  size: number,
  { bandRow = 0, totalRow = 0, bandGap = 0 }: Padding = {},
): Strides {
  if (interleave === 'bip')
    return { column: bands * size, row: Math.max(totalRow, bands * width * size), band: size };
  const line = Math.max(bandRow, width * size);
  return interleave === 'bil'
    ? { column: size, row: Math.max(totalRow, bands * line), band: line }
    : { column: size, row: line, band: height * line + bandGap };
}

/** The bytes up to the end of the last sample. */
export function lengthOf({ width, height, bands, skip, strides, types }: Layout): number {
  const last = (width - 1) * strides.column + (height - 1) * strides.row + (bands - 1) * strides.band;
  return skip + last + SAMPLES[types[0]][0];
}

/** Its first `bands` bands, pixel by pixel. */
export function unpackBands(
  bytes: Uint8Array,
  layout: Layout,
  type: SampleType,
  little: boolean,
  bands: number,
): Float32Array<ArrayBuffer> {
  const { width, height, skip, strides } = layout;
  const [view, get]: [DataView, Getter] = [viewOf(bytes), SAMPLES[type][1]];
  const data = new Float32Array(width * height * bands);
  for (let row = 0, cell = 0; row < height; row++)
    for (let column = 0, at = skip + row * strides.row; column < width; column++, at += strides.column)
      for (let band = 0; band < bands; band++) data[cell++] = get(view, at + band * strides.band, little);
  return data;
}
