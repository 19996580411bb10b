// The Huffman code of 16-bit words that EXR's PIZ and DWA compressions share.
import { viewOf } from '../../bytes.ts';
import { damaged } from './header.ts';

const [HEADER, LONGEST, SHORT_RUN, LONG_RUN] = [20, 58, 59, 63];
/** Codes of up to so many bits are looked up at once. */
const QUICK = 12;

/** Up to 17 bits from `bit` on, the highest first. Zeros follow the end. */
function peek(bytes: Uint8Array, bit: number, count: number): number {
  const at = bit >>> 3;
  return (
    (((bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2]) >> (24 - count - (bit & 7))) &
    ((1 << count) - 1)
  );
}

/** The symbols of each length of code, and the bit at which the data starts. */
function readTable(bytes: Uint8Array, first: number, last: number): [symbols: number[][], start: number] {
  const symbols = Array.from({ length: LONGEST + 1 }, (): number[] => []);
  let bit = 8 * HEADER;
  for (let symbol = first; symbol <= last; bit += 6) {
    const length = peek(bytes, bit, 6);
    if (length === LONG_RUN) {
      symbol += peek(bytes, bit + 6, 8) + 6;
      bit += 8;
    } else if (length >= SHORT_RUN) symbol += length - SHORT_RUN + 2;
    else symbols[length].push(symbol++);
  }
  return [symbols, 8 * Math.ceil(bit / 8)];
}

export function unpackHuffman(bytes: Uint8Array, count: number): Uint16Array {
  const broken = (): Error => damaged('its Huffman codes make no sense');
  if (bytes.length < HEADER) throw broken();
  // The last symbol means that the word before it repeats.
  const [first, repeat, , bits] = [0, 4, 8, 12].map((at) => viewOf(bytes).getUint32(at, true));
  if (repeat > 65536) throw broken();
  const [symbols, start] = readTable(bytes, first, repeat);
  // The code is canonical, with the longest codes lowest.
  const lowest = new Int32Array(LONGEST + 1);
  for (let length = LONGEST; length > 1; length--)
    lowest[length - 1] = (lowest[length] + symbols[length].length) >> 1;
  const quick = new Int32Array(1 << QUICK);
  for (let length = 1; length <= QUICK; length++)
    for (const [index, symbol] of symbols[length].entries()) {
      const code = lowest[length] + index;
      quick.fill((symbol << 4) | length, code << (QUICK - length), (code + 1) << (QUICK - length));
    }

  const [out, end] = [new Uint16Array(count), Math.min(start + bits, 8 * bytes.length)];
  for (let filled = 0, bit = start; filled < count;) {
    let code = peek(bytes, bit, QUICK);
    let symbol = quick[code] >> 4;
    let length = quick[code] & 15;
    if (length === 0) {
      length = QUICK;
      do code = 2 * code + peek(bytes, bit + length++, 1);
      while (length < LONGEST && code < lowest[length]);
      symbol = symbols[length][code - lowest[length]] ?? -1;
    }
    bit += length;
    if (symbol < 0 || bit > end) throw broken();
    if (symbol === repeat) {
      out.fill(out[filled - 1], filled, (filled += peek(bytes, bit, 8)));
      bit += 8;
    } else out[filled++] = symbol;
  }
  return out;
}
