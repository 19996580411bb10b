// The tags of a TIFF's images, in either byte order, and in BigTIFF too.
import { TerraloomError } from '../../../graph/errors.ts';
import { viewOf } from '../../bytes.ts';
import { cutOff } from '../elevation.ts';

export const TAG = {
  subfile: 254,
  width: 256,
  height: 257,
  bits: 258,
  compression: 259,
  photometric: 262,
  stripOffsets: 273,
  channels: 277,
  stripRows: 278,
  stripSizes: 279,
  planes: 284,
  predictor: 317,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileSizes: 325,
  extraSamples: 338,
  sampleFormat: 339,
  pixelScale: 33550,
  tiePoint: 33922,
  transformation: 34264,
  geoKeys: 34735,
  geoDoubles: 34736,
  geoText: 34737,
  metadata: 42112,
  noData: 42113,
  lerc: 50674,
} as const;

/** Bytes a value, by the type's code. */
const SIZES: Record<number, number | undefined> = { 1: 1, 2: 1, 3: 2, 4: 4, 12: 8, 16: 8 };
const DOUBLE = 12;

export interface Tags {
  little: boolean;
  /** Whether the file ends before the image that should follow this one. */
  isNextLost: boolean;
  /** Empty for a tag that is absent. */
  values(name: keyof typeof TAG): number[];
  text(name: keyof typeof TAG): string;
}

/** Room for an image, its mask, and the overviews of both. */
const MOST_IMAGES = 40;

export function unreadable(what: string): TerraloomError {
  return new TerraloomError(
    `This TIFF ${what}, which Terraloom does not read. Save it again as 16-bit or float, with LZW or deflate.`,
  );
}

export function imagesOf(bytes: Uint8Array): Tags[] {
  const [view, little] = [viewOf(bytes), bytes[0] === 0x49];
  const whole = (at: number, size: number): number => {
    if (!(at + size <= bytes.length)) throw cutOff('TIFF');
    return size === 1
      ? bytes[at]
      : size === 2
        ? view.getUint16(at, little)
        : size === 4
          ? view.getUint32(at, little)
          : Number(view.getBigUint64(at, little));
  };
  const wide = whole(2, 2) === 43 ? 8 : 4;
  const counter = wide === 8 ? 8 : 2;
  const valuesAt = (at: number | undefined): number[] => {
    const type = at === undefined ? 0 : whole(at + 2, 2);
    const size = SIZES[type];
    if (at === undefined || !size) return [];
    const count = whole(at + 4, wide);
    const first = count * size <= wide ? at + 4 + wide : whole(at + 4 + wide, wide);
    if (first + count * size > bytes.length) throw cutOff('TIFF');
    return Array.from({ length: count }, (_, index) =>
      type === DOUBLE ? view.getFloat64(first + 8 * index, little) : whole(first + size * index, size),
    );
  };
  const endOf = (start: number): number => start + counter + whole(start, counter) * (4 + 2 * wide);
  const images: Tags[] = [];
  let directory = whole(wide, wide);
  do {
    const entries = new Map<number, number>();
    const end = endOf(directory);
    for (let at = directory + counter; at < end; at += 4 + 2 * wide) entries.set(whole(at, 2), at);
    const values: Tags['values'] = (name) => valuesAt(entries.get(TAG[name]));
    const next = end + wide > bytes.length ? 0 : whole(end, wide);
    const isNextLost = next > 0 && (next + counter > bytes.length || endOf(next) > bytes.length);
    images.push({
      little,
      isNextLost,
      values,
      text: (name) => new TextDecoder().decode(Uint8Array.from(values(name))).replaceAll('\0', ''),
    });
    directory = isNextLost ? 0 : next;
  } while (directory > 0 && images.length < MOST_IMAGES);
  return images;
}
