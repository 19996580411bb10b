// An imported heightmap inside a graph: "raster WIDTH HEIGHT BASE64". The base64 holds a zlib stream of four planes,
// the lowest byte first, of each float32's bits less those of the one before it.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { LRUCache } from 'lru-cache';
import { TerraloomError } from '../errors.ts';
import { LIMITS } from '../limits.ts';

/** Reads the header alone, since every edit checks every parameter. Undefined for no map. */
export function readRasterSize(text: string): { width: number; height: number; start: number } | undefined {
  if (text === '') return undefined;
  const [header, ...size] = /^raster (\d+) (\d+) /.exec(text.slice(0, 32)) ?? [];
  const [width, height] = size.map(Number);
  if (!header || Math.min(width, height) < 1 || Math.max(width, height) > LIMITS.raster)
    throw new TerraloomError(
      `expected the data of an imported heightmap, of at most ${LIMITS.raster} samples a side. Import the file again.`,
    );
  return { width, height, start: header.length };
}

const fingerprints = new LRUCache<string, string>({
  maxSize: 2 * LIMITS.fileBytes,
  sizeCalculation: (_, text) => text.length + 1024,
  memoMethod: (text) => bytesToHex(sha256(utf8ToBytes(text)).subarray(0, 16)),
});

/** Names a raster by its content. It is worked out once, and stands in for the data wherever that is not needed. */
export function fingerprintOf(text: string): string {
  return fingerprints.memo(text);
}

export function isRaster(value: unknown): value is string {
  return typeof value === 'string' && value.startsWith('raster ');
}
