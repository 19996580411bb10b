// OpenEXR.
import { zlibSync } from 'fflate';
import { joinBytes, type Bytes } from '../bytes.ts';
import type { Surface } from '../surface.ts';

export { readExr as read } from '../read/exr/index.ts';

const ZIP_ROWS = 16;

/** EXR's ZIP: even bytes, then odd ones, as differences. A block that would grow is stored as it is. */
function zipBlock(block: Uint8Array): Uint8Array {
  const parted = new Uint8Array(block.length);
  for (let at = 0; at < block.length; at++) parted[(at >> 1) + (at & 1) * (block.length >> 1)] = block[at];
  for (let at = parted.length - 1; at > 0; at--) parted[at] += 128 - parted[at - 1];
  const packed = zlibSync(parted, { level: 1 });
  return packed.length < block.length ? packed : block;
}

/** The same floats in red, green and blue, with no alpha: the form that every engine reads. */
export function writeMetres({ width, height, data }: Surface): Bytes {
  const attribute = (name: string, type: string, ...value: (ArrayBufferView | string)[]): Bytes =>
    joinBytes([`${name}\0${type}\0`, Uint32Array.of(joinBytes(value).length), ...value]);
  const window = Int32Array.of(0, 0, width - 1, height - 1);
  const header = joinBytes([
    'v/1\x01',
    Uint32Array.of(2),
    attribute(
      'channels',
      'chlist',
      ...['B', 'G', 'R'].flatMap((name) => [`${name}\0`, Int32Array.of(2, 0, 1, 1)]),
      '\0',
    ),
    attribute('compression', 'compression', '\x03'),
    attribute('dataWindow', 'box2i', window),
    attribute('displayWindow', 'box2i', window),
    attribute('lineOrder', 'lineOrder', '\0'),
    attribute('pixelAspectRatio', 'float', Float32Array.of(1)),
    attribute('screenWindowCenter', 'v2f', Float32Array.of(0, 0)),
    attribute('screenWindowWidth', 'float', Float32Array.of(1)),
    '\0',
  ]);
  const blocks = Array.from({ length: Math.ceil(height / ZIP_ROWS) }, (_, block) => {
    const top = block * ZIP_ROWS;
    const rows = Array.from({ length: Math.min(ZIP_ROWS, height - top) }, (__, row) =>
      data.subarray((top + row) * width, (top + row + 1) * width),
    );
    const packed = zipBlock(joinBytes(rows.flatMap((row) => [row, row, row])));
    return joinBytes([Int32Array.of(top, packed.length), packed]);
  });
  let next = header.length + 8 * blocks.length;
  const offsets = BigUint64Array.from(blocks, ({ length }) => BigInt((next += length) - length));
  return joinBytes([header, offsets, ...blocks]);
}
