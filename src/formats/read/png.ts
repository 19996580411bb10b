import { TerraloomError } from '../../graph/errors.ts';
import { inflateUpTo, joinBytes, latin1, viewOf } from '../bytes.ts';
import { chunksOf, paeth } from '../png.ts';
import { checkRasterSize, cutOff, type Raster, type ReadOptions } from './elevation.ts';
import { heightsOfImage } from './image.ts';

/** By colour type: the channels, and the depths that it may have. */
const KINDS: Record<number, [channels: number, depths: number[]] | undefined> = {
  0: [1, [1, 2, 4, 8, 16]],
  2: [3, [8, 16]],
  3: [1, [1, 2, 4, 8]],
  4: [2, [8, 16]],
  6: [4, [8, 16]],
};

/** The first column and row, and the steps between them, of each pass. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

function damaged(cause: string): TerraloomError {
  return new TerraloomError(`The PNG file is damaged: ${cause}.`);
}

/** In place. `line` starts with its filter's number, and `above` is the line before, or zeros. */
function unfilter(line: Uint8Array, above: Uint8Array, pixelBytes: number): void {
  const [filter] = line;
  if (filter > 4) throw damaged(`a row has the unknown filter ${filter}`);
  if (filter === 0) return;
  for (let at = 1; at < line.length; at++) {
    const left = at > pixelBytes ? line[at - pixelBytes] : 0;
    if (filter === 4) line[at] += paeth(left, above[at], at > pixelBytes ? above[at - pixelBytes] : 0);
    else line[at] += filter === 1 ? left : filter === 2 ? above[at] : (left + above[at]) >> 1;
  }
}

function samplesOf(
  packed: Uint8Array,
  width: number,
  height: number,
  channels: number,
  depth: number,
  interlaced: boolean,
): Uint8Array | Uint16Array {
  const passes = (interlaced ? ADAM7 : [[0, 0, 1, 1]])
    .map(([left, top, across, down]) => {
      const columns = Math.ceil((width - left) / across);
      return {
        left,
        top,
        across,
        down,
        columns,
        rows: Math.ceil((height - top) / down),
        stride: 1 + Math.ceil((columns * channels * depth) / 8),
      };
    })
    .filter(({ columns, rows }) => columns > 0 && rows > 0);
  const size = passes.reduce((sum, { rows, stride }) => sum + rows * stride, 0);
  const lines = 1033 * packed.length < size ? undefined : inflateUpTo(packed, size);
  if (lines?.length !== size) throw cutOff('PNG');
  const samples = new (depth === 16 ? Uint16Array : Uint8Array)(width * height * channels);
  let start = 0;
  for (const { left, top, across, down, columns, rows, stride } of passes) {
    let above: Uint8Array = new Uint8Array(stride);
    for (let row = 0; row < rows; row++, start += stride) {
      const line = lines.subarray(start, start + stride);
      unfilter(line, above, Math.ceil((channels * depth) / 8));
      above = line;
      for (let column = 0, bit = 8; column < columns; column++) {
        const to = ((top + row * down) * width + left + column * across) * channels;
        for (let channel = 0; channel < channels; channel++, bit += depth) {
          const byte = line[bit >> 3];
          samples[to + channel] =
            depth === 16
              ? (byte << 8) | line[(bit >> 3) + 1]
              : (byte >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
        }
      }
    }
  }
  return samples;
}

function withPalette(
  indices: ArrayLike<number>,
  palette: Uint8Array | undefined,
  alphas: Uint8Array | undefined,
): Uint8Array {
  const samples = new Uint8Array(4 * indices.length);
  for (let at = 0; at < indices.length; at++) {
    const entry = indices[at];
    if (!palette || 3 * entry + 3 > palette.length) throw damaged('a pixel has no colour in the palette');
    for (let channel = 0; channel < 3; channel++) samples[4 * at + channel] = palette[3 * entry + channel];
    samples[4 * at + 3] = alphas?.[entry] ?? 255;
  }
  return samples;
}

export function readPng(bytes: Uint8Array, { encoding }: ReadOptions): Raster {
  if (bytes.length < 29) throw cutOff('PNG');
  if (latin1(bytes, 12, 16) !== 'IHDR') throw damaged('it does not start with its header');
  const [width, height] = [16, 20].map((at) => viewOf(bytes).getUint32(at));
  checkRasterSize(width, height);
  const chunks = [...chunksOf(bytes)];
  const [depth, kind, , , interlace] = bytes.subarray(24);
  const [channels, depths] = KINDS[kind] ?? [0, []];
  if (!depths.includes(depth) || interlace > 1)
    throw damaged(`there is no colour type ${kind} of depth ${depth}`);
  const all = (wanted: string): Uint8Array[] =>
    chunks.filter(({ type }) => type === wanted).map(({ data }) => data);
  const samples = samplesOf(joinBytes(all('IDAT')), width, height, channels, depth, interlace === 1);
  const [[palette], [clear]] = [all('PLTE'), all('tRNS')] as (Uint8Array | undefined)[][];
  const size = { format: 'PNG', width, height };
  if (kind === 3)
    return heightsOfImage(
      { ...size, channels: 4, samples: withPalette(samples, palette, clear), white: 255 },
      encoding,
    );
  const transparent =
    clear?.length === 2 * channels
      ? Array.from({ length: channels }, (_, channel) => viewOf(clear).getUint16(2 * channel))
      : undefined;
  return heightsOfImage({ ...size, channels, samples, white: (1 << depth) - 1, transparent }, encoding);
}
