// Packs a raster into the text of graph/forms/raster.ts, and back, without loss.
import { zlibSync } from 'fflate';
import { TerraloomError } from '../graph/errors.ts';
import { readRasterSize } from '../graph/forms/raster.ts';
import { LIMITS } from '../graph/limits.ts';
import type { Heightmap } from '../kernels/sampling/heightmap.ts';
import { inflateUpTo, latin1, type Bytes } from './bytes.ts';

/** Bytes a call of btoa: a multiple of 3, so that the pieces join up. */
const PIECE = 3 * 8192;

export function toBase64(bytes: Uint8Array & { toBase64?(): string }): string {
  if (bytes.toBase64) return bytes.toBase64();
  return Array.from({ length: Math.ceil(bytes.length / PIECE) }, (_, piece) =>
    btoa(latin1(bytes, piece * PIECE, (piece + 1) * PIECE)),
  ).join('');
}

export function fromBase64(text: string): Bytes {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return bytes;
}

export function packRaster({ width, height, data }: Heightmap): string {
  const bits = new Int32Array(data.buffer, data.byteOffset, data.length);
  const planes = new Uint8Array(4 * bits.length);
  for (let at = 0, before = 0; at < bits.length; before = bits[at++]) {
    // With this bias, a small step down leaves the upper bytes the same as a small step up does.
    const step = bits[at] - before + 0x80808080;
    for (let plane = 0; plane < 4; plane++) planes[plane * bits.length + at] = step >> (8 * plane);
  }
  const packed = zlibSync(planes, { level: 3 });
  if (packed.length > 0.7 * LIMITS.fileBytes)
    throw new TerraloomError(
      `Packed, the heightmap would take a graph file over its limit of ${LIMITS.fileBytes >> 20} MB. Crop or shrink it first.`,
    );
  return `raster ${width} ${height} ${toBase64(packed)}`;
}

export function unpackRaster(text: string): Heightmap | undefined {
  const size = readRasterSize(text);
  if (!size) return undefined;
  const count = size.width * size.height;
  let planes: Uint8Array | undefined;
  try {
    planes = inflateUpTo(fromBase64(text.slice(size.start)), 4 * count);
  } catch {
    // It is reported below, as any other damage.
  }
  if (planes?.length !== 4 * count)
    throw new TerraloomError('The heightmap in the graph file is damaged or cut off. Import it again.');
  const bits = new Int32Array(count);
  for (let at = 0, before = 0; at < count; before = bits[at++])
    bits[at] =
      before -
      0x80808080 +
      (planes[at] |
        (planes[count + at] << 8) |
        (planes[2 * count + at] << 16) |
        (planes[3 * count + at] << 24));
  return { width: size.width, height: size.height, data: new Float32Array(bits.buffer) };
}
