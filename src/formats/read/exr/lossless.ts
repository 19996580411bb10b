// EXR's simple compressions: RLE, ZIP and PXR24. Each gives a block's rows in turn, with each row channel by channel.
import { inflateUpTo } from '../../bytes.ts';
import { bytesInBlock, damaged, FLOAT, type Block } from './header.ts';

export function whole(bytes: Uint8Array, size: number): Uint8Array {
  if (bytes.length !== size) throw damaged('a block has fewer pixels than it should');
  return bytes;
}

/** A negative count comes before so many bytes, and any other before one byte to repeat. */
export function unpackRuns(packed: Uint8Array, size: number): Uint8Array {
  const out = new Uint8Array(size);
  let filled = 0;
  for (let at = 0; at < packed.length && filled < size;) {
    const count = packed[at++];
    if (count < 128) out.fill(packed[at++], filled, (filled += count + 1));
    else for (let left = 256 - count; left > 0; left--) out[filled++] = packed[at++];
  }
  return whole(out.subarray(0, filled), size);
}

/** From the even bytes and then the odd ones, as differences. */
function interleaved(parted: Uint8Array): Uint8Array {
  const [out, half] = [new Uint8Array(parted.length), (parted.length + 1) >> 1];
  for (let at = 1; at < parted.length; at++) parted[at] += parted[at - 1] - 128;
  for (let at = 0; at < out.length; at++) out[at] = parted[(at >> 1) + (at & 1) * half];
  return out;
}

export function unzip(packed: Uint8Array, size: number): Uint8Array {
  return interleaved(whole(inflateUpTo(packed, size), size));
}

export function unpackZip(packed: Uint8Array, block: Block): Uint8Array {
  return unzip(packed, bytesInBlock(block));
}

export function unpackRle(packed: Uint8Array, block: Block): Uint8Array {
  return interleaved(unpackRuns(packed, bytesInBlock(block)));
}

/** Differences along each row, in planes of bytes, the highest first. A float has lost its lowest byte. */
export function unpackPxr24(packed: Uint8Array, block: Block): Uint8Array {
  const { columns, rows, channels } = block;
  const kept = channels.map(({ type, size }) => (type === FLOAT ? 3 : size));
  const length = columns * rows * kept.reduce((sum, size) => sum + size);
  const [planes, out] = [whole(inflateUpTo(packed, length), length), new Uint8Array(bytesInBlock(block))];
  for (let row = 0, from = 0, to = 0; row < rows; row++)
    for (const [index, { size }] of channels.entries()) {
      for (let column = 0, value = 0; column < columns; column++) {
        for (let plane = 0; plane < kept[index]; plane++)
          value = (value + (planes[from + plane * columns + column] << (8 * (size - 1 - plane)))) | 0;
        for (let byte = 0; byte < size; byte++) out[to++] = value >> (8 * byte);
      }
      from += kept[index] * columns;
    }
  return out;
}
