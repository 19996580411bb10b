// GeoTIFF, read here: geotiff.js misreads big-endian files that have a predictor, and fails on very small ones.
import { TerraloomError } from '../../graph/errors.ts';
import { hypot } from '../../kernels/math/scalar.ts';
import { flipRows } from '../surface.ts';
import {
  checkRasterSize,
  cutOff,
  markMissing,
  metresOf,
  type Elevation,
  type ReadOptions,
} from './elevation.ts';
import { heightsOfImage } from './image.ts';
import { settleBlock, UNPACKERS } from './tiff-blocks.ts';
import { tagsOf, type Tags } from './tiff-tags.ts';

/** Metres in GeoTIFF's linear units, by their codes. */
const UNITS: Record<number, number | undefined> = { 9002: 0.3048, 9003: 1200 / 3937, 9036: 1000 };
const KEY = { model: 1024, linearUnit: 3076, verticalUnit: 4099 };
const GEOGRAPHIC = 2;
const [WHITE_IS_ZERO, RGB, PALETTE] = [0, 2, 3];

type Samples = new (buffer: ArrayBufferLike, offset: number, length: number) => ArrayLike<number>;

/** By sample format and bits. */
const ARRAYS: Record<string, Samples | undefined> = {
  '1 8': Uint8Array,
  '1 16': Uint16Array,
  '1 32': Uint32Array,
  '2 8': Int8Array,
  '2 16': Int16Array,
  '2 32': Int32Array,
  '3 32': Float32Array,
  '3 64': Float64Array,
};

function unreadable(what: string): TerraloomError {
  return new TerraloomError(
    `This TIFF ${what}, which cannot be read. Save it again as 16-bit or float, with LZW or deflate.`,
  );
}

/** The first `bands` of each pixel. */
function samplesOf(
  bytes: Uint8Array,
  tags: Tags,
  width: number,
  height: number,
  bands: number,
): Float32Array {
  const [[bits = 1], [format = 1], [compression = 1], [predictor = 1], [all = 1], [planes = 1]] = (
    ['bits', 'sampleFormat', 'compression', 'predictor', 'channels', 'planes'] as const
  ).map(tags.values);
  const [Values, unpack] = [ARRAYS[`${format} ${bits}`], UNPACKERS[compression]];
  if (!Values) throw unreadable(`has ${bits}-bit samples of format ${format}`);
  if (!unpack || predictor > 3) throw unreadable(`uses compression ${compression}`);
  const tiled = tags.values('tileWidth').length > 0;
  const [across, down] = tiled
    ? [tags.values('tileWidth')[0], tags.values('tileHeight')[0]]
    : [width, Math.min(height, tags.values('stripRows')[0] ?? height)];
  checkRasterSize(across, down);
  const [offsets, sizes] = [
    tags.values(tiled ? 'tileOffsets' : 'stripOffsets'),
    tags.values(tiled ? 'tileSizes' : 'stripSizes'),
  ];
  const [columns, channels] = [Math.ceil(width / across), planes === 2 ? 1 : all];
  const blocks = columns * Math.ceil(height / down);
  const needed = blocks * (planes === 2 ? bands : 1);
  // No compression packs by more than this, so a file that claims more is refused before memory is taken for it.
  const tooSmall = (size: number): boolean =>
    size > 0 && 4000 * size < (across * Math.min(down, height % down || down) * channels * bits) / 8;
  if (
    Math.min(offsets.length, sizes.length) < needed ||
    sizes.some((size, block) => tooSmall(size) || offsets[block] + size > bytes.length)
  )
    throw cutOff('TIFF');

  const samples = new Float32Array(width * height * bands).fill(NaN);
  for (let block = 0; block < needed; block++) {
    // A sparse file leaves out the blocks that have no data.
    if (sizes[block] === 0) continue;
    const [left, top] = [(block % columns) * across, Math.floor((block % blocks) / columns) * down];
    const rows = Math.min(down, height - top);
    const length = (rows * across * channels * bits) / 8;
    const unpacked = unpack(bytes.subarray(offsets[block], offsets[block] + sizes[block]), length);
    if (unpacked.length < length) throw cutOff('TIFF');
    settleBlock(unpacked, {
      rowLength: across * channels,
      channels,
      size: bits / 8,
      predictor,
      little: tags.little,
    });
    const values = new Values(unpacked.buffer, unpacked.byteOffset, rows * across * channels);
    const [plane, kept, used] = [
      Math.floor(block / blocks),
      Math.min(channels, bands),
      Math.min(across, width - left),
    ];
    for (let row = 0; row < rows; row++)
      for (let column = 0; column < used; column++)
        for (let band = 0; band < kept; band++)
          samples[((top + row) * width + left + column) * bands + plane + band] =
            values[(row * across + column) * channels + band];
  }
  return samples;
}

function geoKey(tags: Tags, key: number): number {
  const entries = tags.values('geoKeys');
  const at = entries.findIndex((value, index) => index > 0 && index % 4 === 0 && value === key);
  return at < 0 ? 0 : entries[at + 3];
}

function placementOf(
  tags: Tags,
  height: number,
): { southFirst: boolean; cellSize: [number, number] } | undefined {
  const [scale, matrix] = [tags.values('pixelScale'), tags.values('transformation')];
  const step = scale.length > 0 ? scale[1] : -matrix[5];
  const size: [number, number] =
    scale.length > 0
      ? [Math.abs(scale[0]), Math.abs(step)]
      : [hypot(matrix[0], matrix[4]), hypot(matrix[1], matrix[5])];
  const unit = UNITS[geoKey(tags, KEY.linearUnit)] ?? 1;
  const top = tags.values('tiePoint')[4] ?? matrix[7] ?? 0;
  const cellSize: [number, number] =
    geoKey(tags, KEY.model) === GEOGRAPHIC
      ? metresOf(size, top - (step * height) / 2)
      : [size[0] * unit, size[1] * unit];
  return cellSize.every((metres) => metres > 0 && metres < Infinity)
    ? { southFirst: step < 0, cellSize }
    : undefined;
}

export function readTiff(bytes: Uint8Array, { encoding }: ReadOptions): Elevation {
  const tags = tagsOf(bytes);
  const [[width], [height], [channels = 1], [kind], [bits], [format = 1]] = (
    ['width', 'height', 'channels', 'photometric', 'bits', 'sampleFormat'] as const
  ).map(tags.values);
  checkRasterSize(width, height);
  if (kind === PALETTE)
    throw new TerraloomError('This TIFF has a palette, so it is a picture of a map and not its heights.');
  if (kind > PALETTE || channels < 1 || channels > 64) throw unreadable('is neither grey nor RGB');
  const placement = placementOf(tags, height);
  const isPicture = format === 1 && (!placement || kind === RGB);
  const bands = kind === RGB || (isPicture && channels === 2) ? Math.min(channels, 4) : 1;
  const samples = samplesOf(bytes, tags, width, height, bands);
  const white = isPicture ? 0xffffffff >>> (32 - bits) : 1;
  const read = heightsOfImage({ format: 'TIFF', width, height, channels: bands, samples, white }, encoding);
  markMissing(read.data, Number.parseFloat(tags.text('noData')));
  if (kind === WHITE_IS_ZERO && isPicture) read.data = read.data.map((value) => white - value);
  if (placement?.southFirst) flipRows(read.data, width);
  const [factor = 1, offset = 0] = ['scale', 'offset']
    .map((role) => new RegExp(`sample="0" role="${role}">([-+.e\\d]+)<`).exec(tags.text('metadata'))?.[1])
    .map((found) => (found ? Number(found) : undefined));
  const unit = UNITS[geoKey(tags, KEY.verticalUnit)] ?? 1;
  if (factor * unit !== 1 || offset !== 0) {
    read.data = read.data.map((value) => (value * factor + offset) * unit);
    read.warnings.push('Its values were turned into metres by the scale that it gives.');
  }
  if (channels > bands) read.warnings.push(`It has ${channels} bands, and the first was read.`);
  return {
    ...read,
    format: placement ? 'GeoTIFF' : 'TIFF',
    white: isPicture ? read.white : undefined,
    cellSize: placement?.cellSize,
  };
}
