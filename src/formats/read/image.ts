// From an image's pixels to heights.
import { TerraloomError } from '../../graph/errors.ts';
import { AmbiguousFile, type Raster, type ReadOptions } from './elevation.ts';
import { DEEPEST, HIGHEST, NO_LAND } from './height-unit.ts';

export interface Image {
  format: string;
  width: number;
  height: number;
  /** Grey, grey and alpha, RGB, or RGBA, pixel by pixel. */
  channels: number;
  samples: ArrayLike<number>;
  white: number;
  /** The colour that stands for a transparent pixel. */
  transparent?: readonly number[];
}

const DECODINGS = {
  'terrain-rgb': (red: number, green: number, blue: number): number =>
    (65536 * red + 256 * green + blue) / 10 - 10000,
  terrarium: (red: number, green: number, blue: number): number => 256 * red + green + blue / 256 - 32768,
  // Rec. 709.
  brightness: (red: number, green: number, blue: number): number =>
    red === green && red === blue ? red : 0.2126 * red + 0.7152 * green + 0.0722 * blue,
};

/** Tile servers fill what they have no data for with black or white. */
function isFill(samples: ArrayLike<number>, at: number): boolean {
  return (
    (samples[at] === 0 || samples[at] === 255) &&
    samples[at + 1] === samples[at] &&
    samples[at + 2] === samples[at]
  );
}

/** The share of its pixels, besides fill and clear ones, that an encoding puts between the ocean's floor and the highest peak. */
function shareOnEarth({ samples, channels }: Image, encoding: keyof typeof DECODINGS): number {
  let [fitting, all] = [0, 0];
  for (let at = 0; at < samples.length; at += channels) {
    if (isFill(samples, at) || (channels === 4 && samples[at + 3] === 0)) continue;
    const metres = DECODINGS[encoding](samples[at], samples[at + 1], samples[at + 2]);
    if (metres >= DEEPEST && metres <= HIGHEST) fitting++;
    all++;
  }
  return all > 0 ? fitting / all : 1;
}

function likelyEncoding(image: Image): keyof typeof DECODINGS {
  const fits = (encoding: keyof typeof DECODINGS): boolean =>
    image.white === 255 && shareOnEarth(image, encoding) >= 0.95;
  return (['terrain-rgb', 'terrarium'] as const).find(fits) ?? 'brightness';
}

/** In place: marks a map tile's fill, and its stray pixels that no land has. Gives the warnings. */
function markFill(image: Image, encoding: keyof typeof DECODINGS, data: Float32Array): string[] {
  if (shareOnEarth(image, encoding) < 0.5)
    return [`As ${encoding}, most of it is beyond any height on Earth. It may have another encoding.`];
  let count = 0;
  for (let cell = 0; cell < data.length; cell++)
    if (
      Math.abs(data[cell]) > NO_LAND ||
      (!Number.isNaN(data[cell]) && isFill(image.samples, cell * image.channels))
    ) {
      data[cell] = NaN;
      count++;
    }
  return count > 0 ? ['Its fill pixels, which are no height of any land, are assumed to be missing.'] : [];
}

function isGrey({ samples, channels }: Image): boolean {
  if (channels < 3) return true;
  for (let at = 0; at < samples.length; at += channels)
    if (samples[at] !== samples[at + 1] || samples[at] !== samples[at + 2]) return false;
  return true;
}

export function heightsOfImage(image: Image, given: ReadOptions['encoding']): Raster {
  const { format, width, height, channels, samples, white, transparent } = image;
  const encoding = given ?? 'brightness';
  if (!given && !isGrey(image))
    throw new AmbiguousFile(`This is a colour ${format}, and its colours may be encoded heights.`, {
      encoding: likelyEncoding(image),
    });
  const encoded = encoding !== 'brightness';
  if (encoded && (channels < 3 || white !== 255))
    throw new TerraloomError(
      `The encoding ${encoding} needs 8-bit red, green and blue, which this ${format} does not have.`,
    );
  const [decode, data] = [DECODINGS[encoding], new Float32Array(width * height)];
  let clear = 0;
  for (let cell = 0, at = 0; cell < data.length; cell++, at += channels) {
    const isClear =
      channels % 2 === 0
        ? samples[at + channels - 1] === 0
        : transparent?.every((value, channel) => samples[at + channel] === value);
    data[cell] = isClear
      ? NaN
      : channels < 3
        ? samples[at]
        : decode(samples[at], samples[at + 1], samples[at + 2]);
    if (isClear) clear++;
  }
  const warnings = [
    ...(!encoded && white > 1 && white <= 255
      ? [
          `This ${format} has only ${white + 1} levels, so slopes will show 8-bit steps. Smooth it, or find a 16-bit file.`,
        ]
      : []),
    ...(encoded ? markFill(image, encoding, data) : []),
    ...(clear > 0 ? ['Its transparent pixels count as missing.'] : []),
  ];
  return { format, width, height, data, ...(encoded ? { unit: 1 } : { white }), warnings };
}
