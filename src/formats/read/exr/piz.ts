// EXR's PIZ compression: a Haar wavelet over the 16-bit words that occur, then a Huffman code. It gives whole channels in turn.
import { bytesIn, viewOf } from '../../bytes.ts';
import { bytesInBlock, damaged, type Block } from './header.ts';
import { unpackHuffman } from './huffman.ts';

/** In place: from the mean and the difference of two words to the words. */
type Lift = (words: Uint16Array, mean: number, difference: number) => void;

const liftSigned: Lift = (words, mean, difference) => {
  const step = (words[difference] << 16) >> 16;
  words[mean] += (step & 1) + (step >> 1);
  words[difference] = words[mean] - step;
};

/** For words that need over 14 bits, whose differences wrap around. */
const liftModular: Lift = (words, mean, difference) => {
  const step = words[difference];
  words[difference] = words[mean] - (step >> 1);
  words[mean] = step + words[difference] - 0x8000;
};

/** In place, on every `stride`th word. */
function undoWavelet(words: Uint16Array, { columns, rows }: Block, stride: number, lift: Lift): void {
  for (let span = (1 << (31 - Math.clz32(Math.min(columns, rows)))) >> 1; span >= 1; span >>= 1) {
    const [right, below] = [span * stride, span * stride * columns];
    for (let row = 0; row + span <= rows; row += 2 * span)
      for (let column = 0; column + span <= columns; column += 2 * span) {
        const at = (row * columns + column) * stride;
        const hasRight = column + 2 * span <= columns;
        const hasBelow = row + 2 * span <= rows;
        if (hasBelow) lift(words, at, at + below);
        if (hasBelow && hasRight) lift(words, at + right, at + right + below);
        if (hasRight) lift(words, at, at + right);
        if (hasBelow && hasRight) lift(words, at + below, at + right + below);
      }
  }
}

export function unpackPiz(packed: Uint8Array, block: Block): Uint8Array {
  const [first, last] = [packed[0] | (packed[1] << 8), packed[2] | (packed[3] << 8)];
  const start = 4 + Math.max(0, last - first + 1);
  if (last >= 8192 || start + 4 > packed.length) throw damaged('its table of values makes no sense');
  // A bitmap lists the words that occur. Zero always does.
  const values = new Uint16Array(65536);
  let count = 1;
  for (let word = Math.max(1, 8 * first); word < 8 * last + 8; word++)
    if (packed[4 + (word >> 3) - first] & (1 << (word & 7))) values[count++] = word;
  const coded = packed.subarray(start + 4, start + 4 + viewOf(packed).getUint32(start, true));
  const words = unpackHuffman(coded, bytesInBlock(block) / 2);
  let at = 0;
  for (const { size } of block.channels) {
    for (let part = 0; part < size / 2; part++)
      undoWavelet(words.subarray(at + part), block, size / 2, count <= 1 << 14 ? liftSigned : liftModular);
    at += (block.columns * block.rows * size) / 2;
  }
  for (let index = 0; index < words.length; index++) words[index] = values[words[index]];
  return bytesIn(words);
}
