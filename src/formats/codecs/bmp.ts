// Windows and OS/2 bitmaps.
import { TerraloomError } from '../../graph/errors.ts';
import { viewOf } from '../bytes.ts';
import { imageOf, RGB_555, RGB_888, unsignedAt, type Masks } from '../read/bitmap.ts';
import { checkRasterSize, cutOff, type Raster, type ReadOptions } from '../read/elevation.ts';
import { heightsOfImage } from '../read/image.ts';

const FORMAT = 'BMP';
/** Where the second header starts. Its length tells its version. */
const INFO = 14;
const [OS2_LENGTH, WINDOWS_LENGTH] = [12, 40];
const INFO_LENGTHS = [OS2_LENGTH, 16, WINDOWS_LENGTH, 52, 56, 64, 108, 124];

const [PLAIN, RLE8, RLE4, BITFIELDS, ALPHA_BITFIELDS] = [0, 1, 2, 3, 6];
/** Bits a pixel, by compression. */
const DEPTHS: Record<number, number[] | undefined> = {
  [PLAIN]: [1, 2, 4, 8, 16, 24, 32],
  [RLE8]: [8],
  [RLE4]: [4],
  [BITFIELDS]: [16, 32],
  [ALPHA_BITFIELDS]: [16, 32],
};

interface Header {
  length: number;
  width: number;
  height: number;
  topDown: boolean;
  depth: number;
  compression: number;
  /** Where the pixels start. */
  start: number;
}

function headerOf(bytes: Uint8Array): Header {
  if (bytes.length < INFO + OS2_LENGTH) throw cutOff(FORMAT);
  const view = viewOf(bytes);
  const [start, length] = [view.getUint32(10, true), view.getUint32(INFO, true)];
  if (!INFO_LENGTHS.includes(length))
    throw new TerraloomError(`It starts as a BMP file does, but no BMP has a header of ${length} bytes.`);
  if (bytes.length < INFO + length) throw cutOff(FORMAT);
  const [width, rows, depth] =
    length === OS2_LENGTH
      ? [18, 20, 24].map((at) => view.getUint16(at, true))
      : [view.getInt32(18, true), view.getInt32(22, true), view.getUint16(28, true)];
  checkRasterSize(width, Math.abs(rows));
  const compression = length < WINDOWS_LENGTH ? PLAIN : view.getUint32(30, true);
  if (!DEPTHS[compression]?.includes(depth))
    throw new TerraloomError(
      `Terraloom does not read a BMP of ${depth} bits with compression ${compression}. Save it uncompressed, or as a PNG.`,
    );
  if (start < INFO + length)
    throw new TerraloomError('The BMP file is damaged: its pixels start inside its header.');
  if (start > bytes.length) throw cutOff(FORMAT);
  return { length, width, height: Math.abs(rows), topDown: rows < 0, depth, compression, start };
}

/** The first index is in a byte's highest bits. */
function indexAt(bytes: Uint8Array, start: number, column: number, depth: number): number {
  const bit = column * depth;
  return (bytes[start + (bit >> 3)] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}

/** An index a byte, with rows in the file's order. Pixels that are skipped have index 0. */
function expandRuns(bytes: Uint8Array, { width, height, depth, start }: Header): Uint8Array {
  const indices = new Uint8Array(width * height);
  let [column, row] = [0, 0];
  const put = (index: number): void => {
    if (column < width) indices[row * width + column] = index;
    column++;
  };
  for (let at = start; row < height - 1 || (row < height && column < width);) {
    if (at + 2 > bytes.length) throw cutOff(FORMAT);
    const [count, code] = [bytes[at++], bytes[at++]];
    if (count > 0) {
      for (let pixel = 0; pixel < count; pixel++) put(indexAt(bytes, at - 1, pixel % (8 / depth), depth));
    } else if (code === 0) {
      [column, row] = [0, row + 1];
    } else if (code === 1) {
      break;
    } else {
      // A jump, or else pixels as they are, padded to a 16-bit word.
      const length = code === 2 ? 2 : 2 * Math.ceil((code * depth) / 16);
      if (at + length > bytes.length) throw cutOff(FORMAT);
      if (code === 2) [column, row] = [column + bytes[at], row + bytes[at + 1]];
      else for (let pixel = 0; pixel < code; pixel++) put(indexAt(bytes, at, pixel, depth));
      at += length;
    }
  }
  return indices;
}

/** Gives a pixel's index or packed colour, with rows in the file's order. */
function pixelsOf(bytes: Uint8Array, header: Header): (column: number, row: number) => number {
  const { width, height, depth, compression, start } = header;
  if (compression === RLE8 || compression === RLE4) {
    const indices = expandRuns(bytes, header);
    return (column, row) => indices[row * width + column];
  }
  const stride = 4 * Math.ceil((width * depth) / 32);
  // Some programs leave out the last row's padding.
  if (start + (height - 1) * stride + Math.ceil((width * depth) / 8) > bytes.length) throw cutOff(FORMAT);
  return depth <= 8
    ? (column, row) => indexAt(bytes, start + row * stride, column, depth)
    : (column, row) => unsignedAt(bytes, start + row * stride + (column * depth) / 8, depth / 8);
}

/** An index that the palette lacks is a grey of its own, since some programs write grey pictures with none. */
function paletteOf(bytes: Uint8Array, { length, depth, start }: Header): number[] {
  const size = length === OS2_LENGTH ? 3 : 4;
  const stated = length < WINDOWS_LENGTH ? 0 : unsignedAt(bytes, 46, 4);
  const count = Math.min(stated || Infinity, Math.floor((start - INFO - length) / size));
  return Array.from({ length: 1 << depth }, (_, index) =>
    index < count
      ? unsignedAt(bytes, INFO + length + size * index, 3)
      : 0x010101 * ((255 * index) / ((1 << depth) - 1)),
  );
}

function masksOf(bytes: Uint8Array, { length, depth, compression, start }: Header): Masks {
  if (compression !== BITFIELDS && compression !== ALPHA_BITFIELDS) return depth === 16 ? RGB_555 : RGB_888;
  const [first, count] = [INFO + WINDOWS_LENGTH, compression === ALPHA_BITFIELDS || length >= 56 ? 4 : 3];
  if (first + 4 * count > start)
    throw new TerraloomError('The BMP file is damaged: it lacks its colour masks.');
  const masks = Array.from({ length: count }, (_, channel) => unsignedAt(bytes, first + 4 * channel, 4));
  return masks[3] ? masks : masks.slice(0, 3);
}

export function read(bytes: Uint8Array, { encoding }: ReadOptions): Raster {
  const header = headerOf(bytes);
  const { width, height, topDown, depth } = header;
  const pixelAt = pixelsOf(bytes, header);
  const palette = depth <= 8 ? paletteOf(bytes, header) : undefined;
  const colourAt = (column: number, row: number): number => {
    const pixel = pixelAt(column, topDown ? row : height - 1 - row);
    return palette ? palette[pixel] : pixel;
  };
  const masks = palette?.every((colour) => colour % 0x010101 === 0) ? [0xff] : masksOf(bytes, header);
  return heightsOfImage(imageOf({ format: FORMAT, width, height, masks, colourAt }), encoding);
}
