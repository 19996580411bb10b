// The strips or tiles of a TIFF: their compressions and predictors (TIFF 6.0, and its technical note 3).
import { inflateUpTo } from '../../bytes.ts';
import { unreadable, type Tags } from './tags.ts';

/** Codes grow from 9 bits to 12, one code early. */
function unpackLzw(packed: Uint8Array, size: number): Uint8Array {
  const [CLEAR, END] = [256, 257];
  const out = new Uint8Array(size);
  // Each string is a run of what has been written.
  const [starts, lengths] = [new Int32Array(4097), new Int32Array(4097)];
  let [filled, next, width, bit] = [0, END, 9, 0];
  while (filled < size && bit + width <= 8 * packed.length) {
    const at = bit >> 3;
    const code =
      (((packed[at] << 16) | (packed[at + 1] << 8) | packed[at + 2]) >> (24 - width - (bit & 7))) &
      ((1 << width) - 1);
    bit += width;
    if (code === END || code > next) break;
    if (code === CLEAR) {
      [next, width] = [END, 9];
      continue;
    }
    const start = filled;
    if (code < CLEAR) out[filled++] = code;
    else
      for (let from = starts[code], end = from + lengths[code]; from < end && filled < size;)
        out[filled++] = out[from++];
    next = Math.min(next + 1, 4096);
    starts[next] = start;
    lengths[next] = filled - start + 1;
    if (next === (1 << width) - 1 && width < 12) width++;
  }
  return out.subarray(0, filled);
}

function unpackRuns(packed: Uint8Array, size: number): Uint8Array {
  const out = new Uint8Array(size);
  let filled = 0;
  for (let at = 0; at < packed.length && filled < size;) {
    const code = packed[at++];
    if (code > 128) out.fill(packed[at++], filled, (filled += 257 - code));
    else
      for (let count = code === 128 ? 0 : code + 1; count > 0 && at < packed.length; count--)
        out[filled++] = packed[at++];
  }
  return out.subarray(0, filled);
}

/** Gives at most `size` bytes. */
type Unpack = (packed: Uint8Array, size: number) => Uint8Array;

/** By TIFF's code. */
const UNPACKERS: Record<number, Unpack | undefined> = {
  1: (packed, size) => packed.slice(0, size),
  5: unpackLzw,
  8: inflateUpTo,
  32773: unpackRuns,
  32946: inflateUpTo,
};
const [LERC, ZSTD] = [34887, 50000];
const UNREAD: Record<number, string | undefined> = {
  6: 'JPEG',
  7: 'JPEG',
  34712: 'JPEG 2000',
  34925: 'LZMA',
  50001: 'WebP',
  50002: 'JPEG XL',
};

async function loadZstd(): Promise<Unpack> {
  const decoder = new (await import('zstddec')).ZSTDDecoder();
  await decoder.init();
  return (packed, size) => decoder.decode(packed, size);
}

interface Compression {
  unpack: Unpack;
  /** It never packs by more than this. */
  bestRatio: number;
  /** It gives little-endian samples, whatever the file's order and predictor. */
  isNative?: true;
}

export async function compressionOf(tags: Tags, channels: number): Promise<Compression> {
  const [code = 1] = tags.values('compression');
  if (code === ZSTD) return { unpack: await loadZstd(), bestRatio: 50_000 };
  if (code === LERC) {
    const [{ unpackLerc }, [, wrapping]] = [await import('./lerc.ts'), tags.values('lerc')];
    const unwrap = wrapping === 1 ? inflateUpTo : wrapping === 2 ? await loadZstd() : undefined;
    // A blob of noise is a little larger than its samples.
    const unpack: Unpack = (packed, size) =>
      unpackLerc(unwrap?.(packed, 2 * size + 256) ?? packed, size, channels);
    return { unpack, bestRatio: Infinity, isNative: true };
  }
  const unpack = UNPACKERS[code];
  if (!unpack)
    throw unreadable(`uses ${UNREAD[code] ? `${UNREAD[code]} compression` : `compression ${code}`}`);
  return { unpack, bestRatio: 4000 };
}

export interface BlockLayout {
  /** Samples a row, samples a pixel, and bytes a sample. */
  rowLength: number;
  channels: number;
  size: number;
  predictor: number;
  little: boolean;
}

/** In place: undoes the predictor, and leaves every sample little-endian. */
export function settleBlock(
  block: Uint8Array,
  { rowLength, channels, size, predictor, little }: BlockLayout,
): void {
  const stride = rowLength * size;
  for (let start = 0; start < block.length; start += stride) {
    const row = block.subarray(start, start + stride);
    if (predictor === 3) {
      // Floats are parted into planes of bytes, the highest first, whatever the file's order.
      for (let at = channels; at < stride; at++) row[at] += row[at - channels];
      const planes = row.slice();
      for (let at = 0; at < stride; at++)
        row[at] = planes[(size - 1 - (at % size)) * rowLength + Math.floor(at / size)];
      continue;
    }
    if (!little && size > 1) for (let at = 0; at < stride; at += size) row.subarray(at, at + size).reverse();
    if (predictor !== 2) continue;
    for (let at = channels * size, carry = 0; at < stride; at++) {
      carry = row[at] + row[at - channels * size] + (at % size === 0 ? 0 : carry >> 8);
      row[at] = carry;
    }
  }
}
