// Truevision TGA. Nothing at its start marks it, so it is known by its name.
import { TerraloomError } from '../../graph/errors.ts';
import { imageOf, RGB_555, RGB_888, unsignedAt, type Masks } from '../read/bitmap.ts';
import { checkRasterSize, cutOff, type Raster, type ReadOptions } from '../read/elevation.ts';
import { heightsOfImage } from '../read/image.ts';

const FORMAT = 'TGA';
const HEADER_BYTES = 18;

/** Image types. Each is run-length encoded with RLE added. */
const [MAPPED, COLOUR, GREY, RLE] = [1, 2, 3, 8];
const COLOUR_DEPTHS = [15, 16, 24, 32];
const DEPTHS: Record<number, number[] | undefined> = {
  [MAPPED]: [8, 16],
  [COLOUR]: COLOUR_DEPTHS,
  [GREY]: [8, 16],
};

/** Bits of the image descriptor. */
const [ALPHA_BITS, RIGHT_FIRST, TOP_FIRST, INTERLEAVED] = [0x0f, 0x10, 0x20, 0xc0];

/** A packet is up to 128 pixels: one that is repeated, or so many as they are. `size` is a pixel's, in bytes. */
function expandRuns(packed: Uint8Array, count: number, size: number): Uint8Array {
  if (packed.length < (count / 128) * (1 + size)) throw cutOff(FORMAT);
  const pixels = new Uint8Array(count * size);
  for (let at = 0, filled = 0; filled < pixels.length;) {
    const length = Math.min(((packed[at] & 127) + 1) * size, pixels.length - filled);
    const given = packed[at++] & 128 ? size : length;
    if (at + given > packed.length) throw cutOff(FORMAT);
    for (let byte = 0; byte < length; byte++) pixels[filled++] = packed[at + (byte % given)];
    at += given;
  }
  return pixels;
}

function masksOf(type: number, depth: number, alphaBits: number): Masks {
  if (type === GREY) return depth === 8 ? [0xff] : alphaBits > 0 ? [0xff, 0xff00] : [0xffff];
  if (depth <= 16) return RGB_555;
  return depth === 32 && alphaBits > 0 ? [...RGB_888, 0xff000000] : RGB_888;
}

export function read(bytes: Uint8Array, { encoding }: ReadOptions): Raster {
  if (bytes.length < HEADER_BYTES) throw cutOff(FORMAT);
  const [idLength, hasMap, fullType] = bytes;
  const [firstIndex, mapLength, width, height] = [3, 5, 12, 14].map((at) => unsignedAt(bytes, at, 2));
  const [type, mapDepth, depth, descriptor] = [fullType & ~RLE, bytes[7], bytes[16], bytes[17]];
  if (
    hasMap > 1 ||
    !DEPTHS[type]?.includes(depth) ||
    (type === MAPPED && !(hasMap && COLOUR_DEPTHS.includes(mapDepth)))
  )
    throw new TerraloomError(
      `This is no TGA file, or of a kind that Terraloom does not read: it gives its type as ${fullType}, with ${depth} bits a pixel.`,
    );
  if (descriptor & INTERLEAVED)
    throw new TerraloomError(
      'Terraloom does not read a TGA with interleaved rows. Save it again, or as a PNG.',
    );
  checkRasterSize(width, height);

  const [size, entrySize] = [Math.ceil(depth / 8), Math.ceil(mapDepth / 8)];
  const mapStart = HEADER_BYTES + idLength;
  const stored = bytes.subarray(mapStart + hasMap * mapLength * entrySize);
  const pixels = fullType & RLE ? expandRuns(stored, width * height, size) : stored;
  if (pixels.length < width * height * size) throw cutOff(FORMAT);
  const colourAt = (column: number, row: number): number => {
    const x = descriptor & RIGHT_FIRST ? width - 1 - column : column;
    const y = descriptor & TOP_FIRST ? row : height - 1 - row;
    const pixel = unsignedAt(pixels, (y * width + x) * size, size);
    if (type !== MAPPED) return pixel;
    if (pixel < firstIndex || pixel >= firstIndex + mapLength)
      throw new TerraloomError(`The TGA file is damaged: its palette has no colour ${pixel}.`);
    return unsignedAt(bytes, mapStart + (pixel - firstIndex) * entrySize, entrySize);
  };
  const masks = masksOf(type, type === MAPPED ? mapDepth : depth, descriptor & ALPHA_BITS);
  return heightsOfImage(imageOf({ format: FORMAT, width, height, masks, colourAt }), encoding);
}
