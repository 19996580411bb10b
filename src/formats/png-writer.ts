// Writes a PNG as strips of rows that are filtered and deflated apart, and joined into one stream as pigz does.
// Any thread can thus pack any strip, and the file's bytes depend on the pixels alone.
import { Deflate, zlibSync } from 'fflate';
import type { Picture } from '../kernels/colour/rgb.ts';
import { bytesIn, crcOf, joinBytes, viewOf, type Bytes } from './bytes.ts';
import { GRAPH_KEYWORD, paeth, PNG_SIGNATURE } from './png.ts';

/** As many as the engine's usual block has. A heightmap is about 1% larger for being cut so. */
export const STRIP_ROWS = 96;

/** Bit depth and colour type, by the bytes of a pixel: 8-bit and 16-bit grey, and 8-bit RGB and RGBA. */
const KINDS = { 1: [8, 0], 2: [16, 0], 3: [8, 2], 4: [8, 6] } as const;
const [SUB, PAETH] = [1, 4];
const ADLER_MODULUS = 65521;

export interface Rows {
  width: number;
  pixelBytes: keyof typeof KINDS;
  /** Big-endian. */
  samples: Uint8Array;
}

export interface Strip {
  /** A whole IDAT chunk. */
  bytes: Bytes;
  /** The Adler-32 and the length of what it inflates to. */
  checksum: number;
  length: number;
}

function chunk(type: string, ...parts: (Uint8Array | string)[]): Bytes {
  const bytes = joinBytes(['\0\0\0\0', type, ...parts, '\0\0\0\0']);
  viewOf(bytes).setUint32(0, bytes.length - 12);
  viewOf(bytes).setUint32(bytes.length - 4, crcOf(bytes.subarray(4, -4)));
  return bytes;
}

function bigEndian(value: number): Bytes {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}

/** RFC 1950. */
function adlerOf(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let at = 0; at < bytes.length;) {
    // So many bytes cannot carry a sum beyond 31 bits.
    for (const end = Math.min(at + 3800, bytes.length); at < end; at++) high += low += bytes[at];
    [low, high] = [low % ADLER_MODULUS, high % ADLER_MODULUS];
  }
  return high * 65536 + low;
}

/** The Adler-32 of some bytes, whose own is `before`, and then a strip's. */
function adlerAfter(before: number, { checksum, length }: Omit<Strip, 'bytes'>): number {
  const carried = (before & 65535) + ADLER_MODULUS - 1;
  const high = (before >>> 16) + (checksum >>> 16) + carried * (length % ADLER_MODULUS);
  return (high % ADLER_MODULUS) * 65536 + ((carried + (checksum & 65535)) % ADLER_MODULUS);
}

/** The first row is predicted from its left alone, since the row above it belongs to another strip. */
function filterRows(samples: Uint8Array, stride: number, pixelBytes: number): Bytes {
  const filtered = new Uint8Array(samples.length + samples.length / stride);
  filtered[0] = SUB;
  for (let at = 0; at < stride; at++)
    filtered[at + 1] = samples[at] - (at < pixelBytes ? 0 : samples[at - pixelBytes]);
  for (let from = stride, to = stride + 1; from < samples.length;) {
    const end = from + stride;
    filtered[to++] = PAETH;
    for (const second = from + pixelBytes; from < second; from++)
      filtered[to++] = samples[from] - samples[from - stride];
    for (; from < end; from++) {
      const left = from - pixelBytes;
      filtered[to++] = samples[from] - paeth(samples[left], samples[from - stride], samples[left - stride]);
    }
  }
  return filtered;
}

/** The rows must start at a multiple of STRIP_ROWS in their image. */
export function* packStrips({ width, pixelBytes, samples }: Rows): Generator<Strip> {
  const stride = width * pixelBytes;
  for (let at = 0; at < samples.length; at += STRIP_ROWS * stride) {
    const filtered = filterRows(samples.subarray(at, at + STRIP_ROWS * stride), stride, pixelBytes);
    const pieces: Uint8Array[] = [];
    // Heights differ in their low bytes, so a longer search for matches finds next to nothing.
    const stream = new Deflate({ level: 1, mem: 4 }, (piece) => pieces.push(piece));
    stream.push(filtered);
    // Ends on a whole byte, and leaves the stream open.
    stream.flush(true);
    yield { bytes: chunk('IDAT', ...pieces), checksum: adlerOf(filtered), length: filtered.length };
  }
}

/** All that comes before the first strip. */
export function pngStart(width: number, height: number, pixelBytes: Rows['pixelBytes']): Bytes {
  return joinBytes([
    Uint8Array.from(PNG_SIGNATURE, (character) => character.charCodeAt(0)),
    chunk('IHDR', bigEndian(width), bigEndian(height), Uint8Array.of(...KINDS[pixelBytes], 0, 0, 0)),
    // The header of a zlib stream.
    chunk('IDAT', Uint8Array.of(0x78, 0x01)),
  ]);
}

/** All that comes after the last. `graph` is the text of a graph file to carry. */
export function pngEnd(strips: readonly Omit<Strip, 'bytes'>[], graph?: string): Bytes {
  return joinBytes([
    // An empty last block, and the stream's checksum.
    chunk('IDAT', Uint8Array.of(3, 0), bigEndian(strips.reduce(adlerAfter, 1))),
    ...(graph === undefined
      ? []
      : [chunk('iTXt', `${GRAPH_KEYWORD}\0\x01\0\0\0`, zlibSync(joinBytes([graph])))]),
    chunk('IEND'),
  ]);
}

export function encodePng(rows: Rows, graph?: string): Bytes {
  const { width, pixelBytes, samples } = rows;
  const strips = [...packStrips(rows)];
  return joinBytes([
    pngStart(width, samples.length / (width * pixelBytes), pixelBytes),
    ...strips.map(({ bytes }) => bytes),
    pngEnd(strips, graph),
  ]);
}

/** As 16-bit grey. The levels are used up. */
export function rowsOfLevels(width: number, levels: Uint16Array): Rows {
  for (let at = 0; at < levels.length; at++) levels[at] = (levels[at] << 8) | (levels[at] >> 8);
  return { width, pixelBytes: 2, samples: bytesIn(levels) };
}

/** As 8-bit RGB, or RGBA where a pixel is not opaque. */
export function rowsOfPicture({ width, pixels }: Omit<Picture, 'height'>): Rows {
  for (let alpha = 3; alpha < pixels.length; alpha += 4)
    if (pixels[alpha] < 255) return { width, pixelBytes: 4, samples: bytesIn(pixels) };
  const samples = new Uint8Array(0.75 * pixels.length);
  for (let from = 0, to = 0; from < pixels.length; from += 4, to += 3) {
    samples[to] = pixels[from];
    samples[to + 1] = pixels[from + 1];
    samples[to + 2] = pixels[from + 2];
  }
  return { width, pixelBytes: 3, samples };
}

export function encodePicture(picture: Picture, graph?: string): Bytes {
  return encodePng(rowsOfPicture(picture), graph);
}
