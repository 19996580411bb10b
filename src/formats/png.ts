// PNG, read and written here: browsers and Godot cut it to 8 bits, and fast-png fails on interlaced files of under 8.
import { zlibSync } from 'fflate';
import { quote, TerraloomError } from '../graph/errors.ts';
import { LIMITS } from '../graph/limits.ts';
import type { Picture } from '../kernels/colour/rgb.ts';
import { bytesIn, crcOf, inflateUpTo, joinBytes, latin1, viewOf, type Bytes } from './bytes.ts';
import { cutOff } from './read/elevation.ts';

export const PNG_SIGNATURE = '\x89PNG\r\n\x1a\n';

/** The keyword of the text chunk that holds a graph. */
const GRAPH_KEYWORD = 'terraloom';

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

function chunk(type: string, ...parts: (Uint8Array | string)[]): Bytes {
  const bytes = joinBytes(['\0\0\0\0', type, ...parts, '\0\0\0\0']);
  viewOf(bytes).setUint32(0, bytes.length - 12);
  viewOf(bytes).setUint32(bytes.length - 4, crcOf(bytes.subarray(4, -4)));
  return bytes;
}

/** Colour types by the bytes of a pixel: 8-bit and 16-bit grey, and 8-bit RGB and RGBA. */
const KINDS = { 1: [8, 0], 2: [16, 0], 3: [8, 2], 4: [8, 6] } as const;

/** `samples` holds big-endian pixels of `size` bytes. */
export function encodePng(
  width: number,
  samples: Uint8Array,
  size: keyof typeof KINDS,
  graph?: string,
): Bytes {
  const stride = width * size;
  const height = samples.length / stride;
  const filtered = new Uint8Array(samples.length + height);
  for (let row = 0, from = 0, to = 0; row < height; row++) {
    filtered[to++] = 4;
    for (let column = 0; column < stride; column++, from++) {
      const left = column < size ? 0 : samples[from - size];
      filtered[to++] =
        samples[from] -
        (row === 0
          ? left
          : paeth(left, samples[from - stride], column < size ? 0 : samples[from - stride - size]));
    }
  }
  const header = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, ...KINDS[size], 0, 0, 0);
  viewOf(header).setUint32(0, width);
  viewOf(header).setUint32(4, height);
  return joinBytes([
    Uint8Array.from(PNG_SIGNATURE, (character) => character.charCodeAt(0)),
    chunk('IHDR', header),
    // Heights differ in their low bytes, so a longer search for matches finds next to nothing.
    chunk('IDAT', zlibSync(filtered, { level: 1 })),
    ...(graph === undefined
      ? []
      : [chunk('iTXt', `${GRAPH_KEYWORD}\0\x01\0\0\0`, zlibSync(joinBytes([graph])))]),
    chunk('IEND'),
  ]);
}

/** As 8-bit RGB, or RGBA where a pixel is not opaque. */
export function encodePicture({ width, pixels }: Picture, graph?: string): Bytes {
  if (pixels.some((value, at) => at % 4 === 3 && value < 255))
    return encodePng(width, bytesIn(pixels), 4, graph);
  const samples = new Uint8Array(0.75 * pixels.length);
  for (let at = 0; at < samples.length; at++) samples[at] = pixels[at + Math.floor(at / 3)];
  return encodePng(width, samples, 3, graph);
}
