// Small helpers for binary files. Typed arrays are little-endian wherever WebAssembly SIMD runs.
import { Unzlib } from 'fflate';

export type Bytes = Uint8Array<ArrayBuffer>;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function bytesIn({ buffer, byteOffset, byteLength }: ArrayBufferView): Bytes {
  return new Uint8Array(buffer as ArrayBuffer, byteOffset, byteLength);
}

/** Text is written as UTF-8. */
export function joinBytes(parts: readonly (ArrayBufferView | string)[]): Bytes {
  const all = parts.map((part) =>
    typeof part === 'string' ? new TextEncoder().encode(part) : bytesIn(part),
  );
  const joined = new Uint8Array(all.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of all) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** One character a byte. */
export function latin1(bytes: Uint8Array, from: number, to: number): string {
  return String.fromCharCode(...bytes.subarray(from, to));
}

/** Inflates a zlib stream as far as `size` bytes and no further, however much more it holds. */
export function inflateUpTo(packed: Uint8Array, size: number): Bytes {
  // Deflate packs by 1032 to 1 at most.
  const out = new Uint8Array(Math.min(size, 1033 * packed.length));
  let filled = 0;
  const stream = new Unzlib((piece) => {
    out.set(piece.subarray(0, out.length - filled), filled);
    filled = Math.min(out.length, filled + piece.length);
  });
  for (let at = 0; at < packed.length; at += 32768) {
    stream.push(packed.subarray(at, at + 32768), at + 32768 >= packed.length);
    if (filled === out.length) break;
  }
  return out.subarray(0, filled);
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

export function crcOf(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
