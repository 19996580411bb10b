// What PNG's reader and writer share. Both are ours: browsers and Godot cut it to 8 bits, and fast-png fails on
// interlaced files of under 8.
import { quote, TerraloomError } from '../graph/errors.ts';
import { LIMITS } from '../graph/limits.ts';
import { crcOf, inflateUpTo, latin1, viewOf } from './bytes.ts';
import { cutOff } from './read/elevation.ts';

export const PNG_SIGNATURE = '\x89PNG\r\n\x1a\n';

/** The keyword of the text chunk that holds a graph. */
export const GRAPH_KEYWORD = 'terraloom';

export interface Chunk {
  type: string;
  data: Uint8Array;
}

/** Up to the end chunk. Throws if the file is cut off or damaged. */
export function* chunksOf(bytes: Uint8Array): Generator<Chunk> {
  const view = viewOf(bytes);
  for (let at = PNG_SIGNATURE.length; ;) {
    const end = at + 12 <= bytes.length ? at + 12 + view.getUint32(at) : Infinity;
    if (end > bytes.length) throw cutOff('PNG');
    const type = latin1(bytes, at + 4, at + 8);
    if (type === 'IEND') return;
    if (crcOf(bytes.subarray(at + 4, end - 4)) !== view.getUint32(end - 4))
      throw new TerraloomError(`The PNG file is damaged: the checksum of its chunk ${quote(type)} is wrong.`);
    yield { type, data: bytes.subarray(at + 8, end - 4) };
    at = end;
  }
}

/** The bytes of the graph file that an exported PNG carries, if it does. */
export function graphInPng(bytes: Uint8Array): Uint8Array | undefined {
  if (latin1(bytes, 0, 8) !== PNG_SIGNATURE) return undefined;
  for (const { type, data } of chunksOf(bytes)) {
    if (type !== 'iTXt' || latin1(data, 0, GRAPH_KEYWORD.length + 1) !== `${GRAPH_KEYWORD}\0`) continue;
    // After the keyword come two flags, a language and a translation. Other programs may store the text unpacked.
    const text = data.subarray(data.indexOf(0, data.indexOf(0, GRAPH_KEYWORD.length + 3) + 1) + 1);
    return data[GRAPH_KEYWORD.length + 1] ? inflateUpTo(text, LIMITS.fileBytes + 1) : text;
  }
  return undefined;
}

export function paeth(left: number, above: number, corner: number): number {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  return fromLeft <= fromAbove && fromLeft <= fromCorner ? left : fromAbove <= fromCorner ? above : corner;
}
