import parseExr from 'parse-exr';
import { latin1, viewOf } from '../bytes.ts';
import { flipRows } from '../surface.ts';
import { checkRasterSize, cutOff, markMissing, type Raster, type ReadOptions } from './elevation.ts';
import { heightsOfImage } from './image.ts';

const FLOAT = 1015;
/** Rows in a block, by compression. */
const BLOCK_ROWS = [1, 1, 1, 16, 32, 16, 32, 32, 32, 256];

/** Checks the size, and that the last block is whole. The reader does neither. */
function checkLayout(bytes: Uint8Array): void {
  const view = viewOf(bytes);
  const attributes = new Map<string, number>();
  let at = 8;
  while (bytes[at] !== 0) {
    const [nameEnd, typeEnd] = [bytes.indexOf(0, at), bytes.indexOf(0, bytes.indexOf(0, at) + 1)];
    if (nameEnd < 0 || typeEnd < 0 || typeEnd + 21 > bytes.length) throw cutOff('EXR');
    attributes.set(latin1(bytes, at, Math.min(nameEnd, at + 32)), typeEnd + 5);
    at = typeEnd + 5 + view.getUint32(typeEnd + 1, true);
  }
  const window = attributes.get('dataWindow') ?? 0;
  const [left, top, right, bottom] = [0, 4, 8, 12].map((offset) => view.getInt32(window + offset, true));
  checkRasterSize(right - left + 1, bottom - top + 1);
  if (attributes.has('tiles')) return;
  const blocks = Math.ceil((bottom - top + 1) / (BLOCK_ROWS[bytes[attributes.get('compression') ?? 0]] ?? 1));
  for (let block = 0; block < blocks; block++) {
    const entry = at + 1 + 8 * block;
    const start = entry + 8 > bytes.length ? Infinity : Number(view.getBigUint64(entry, true));
    if (start + 8 > bytes.length || start + 8 + view.getUint32(start + 4, true) > bytes.length)
      throw cutOff('EXR');
  }
}

export function readExr(bytes: Uint8Array, { encoding }: ReadOptions): Raster {
  checkLayout(bytes);
  const { width, height, data } = parseExr(bytes.slice().buffer, FLOAT);
  const image = {
    format: 'EXR',
    width,
    height,
    channels: data.length / (width * height),
    samples: data,
    white: 1,
  };
  const read = heightsOfImage(image, encoding);
  markMissing(read.data);
  // The reader gives the south row first, as a texture wants it.
  flipRows(read.data, width);
  return { ...read, white: undefined };
}
