// EXR's B44 compression: 4 x 4 halves in 14 bytes, or in 3 where they are equal. It gives whole channels in turn.
import { bytesIn } from '../../bytes.ts';
import { bytesInBlock, HALF, unreadable, type Block } from './header.ts';
import { whole } from './lossless.ts';

/** A shift that no square needs marks a flat one. */
const FLAT = 13 << 2;

/** The first sample, a shift, then 6-bit differences: down the first column, and from each column to the next. */
function unpackSquare(bytes: Uint8Array, square: Uint16Array): void {
  square.fill((bytes[0] << 8) | bytes[1]);
  if (bytes.length > 3)
    for (let index = 1, bit = 22; index < 16; index++, bit += 6) {
      const difference = (((bytes[bit >> 3] << 8) | bytes[(bit >> 3) + 1]) >> (10 - (bit & 7))) & 63;
      const at = 4 * (index & 3) + (index >> 2);
      square[at] = square[index < 4 ? at - 4 : at - 1] + ((difference - 32) << (bytes[2] >> 2));
    }
  // The halves were put in the order of their values.
  for (let at = 0; at < 16; at++) square[at] = square[at] & 0x8000 ? square[at] & 0x7fff : ~square[at];
}

export function unpackB44(packed: Uint8Array, block: Block): Uint8Array {
  const { columns, rows, channels } = block;
  const [out, square] = [new Uint16Array(bytesInBlock(block) / 2), new Uint16Array(16)];
  let [from, to] = [0, 0];
  const take = (length: number): Uint8Array => whole(packed.subarray(from, (from += length)), length);
  for (const { type, size, isLinear } of channels) {
    if (type !== HALF) bytesIn(out).set(take(columns * rows * size), 2 * to);
    else if (isLinear) throw unreadable('has B44 compression of a perceptually linear channel');
    else
      for (let top = 0; top < rows; top += 4)
        for (let left = 0; left < columns; left += 4) {
          unpackSquare(take(packed[from + 2] >= FLAT ? 3 : 14), square);
          for (let row = 0; row < Math.min(4, rows - top); row++)
            for (let column = 0; column < Math.min(4, columns - left); column++)
              out[to + (top + row) * columns + left + column] = square[4 * row + column];
        }
    to += (columns * rows * size) / 2;
  }
  return bytesIn(out);
}
