// GeoTIFF, read here: geotiff.js misreads big-endian files that have a predictor, and fails on very small ones.
import { TerraloomError } from '../../graph/errors.ts';
import { checkRasterSize, cutOff, type Raster, type ReadOptions } from './elevation.ts';
import { bandFacts } from './gdal-metadata.ts';
import { placeOfTiff } from './geo/geo-keys.ts';
import { heightsOfImage } from './image.ts';
import { settleBlock, UNPACKERS } from './tiff-blocks.ts';
import { tagsOf, type Tags } from './tiff-tags.ts';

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

export function readTiff(bytes: Uint8Array, { encoding }: ReadOptions): Raster {
  const tags = tagsOf(bytes);
  const [[width], [height], [channels = 1], [kind], [bits], [format = 1]] = (
    ['width', 'height', 'channels', 'photometric', 'bits', 'sampleFormat'] as const
  ).map(tags.values);
  checkRasterSize(width, height);
  if (kind === PALETTE)
    throw new TerraloomError('This TIFF has a palette, so it is a picture of a map and not its heights.');
  if (kind > PALETTE || channels < 1 || channels > 64) throw unreadable('is neither grey nor RGB');
  const place = placeOfTiff(tags);
  const isPicture = format === 1 && (!place.georeference || kind === RGB);
  const bands = kind === RGB || (isPicture && channels === 2) ? Math.min(channels, 4) : 1;
  const samples = samplesOf(bytes, tags, width, height, bands);
  const ceiling = format === 1 ? 0xffffffff >>> (32 - bits) : undefined;
  const white = (isPicture && ceiling) || 1;
  const read = heightsOfImage({ format: 'TIFF', width, height, channels: bands, samples, white }, encoding);
  if (kind === WHITE_IS_ZERO && isPicture) read.data = read.data.map((value) => white - value);
  if (channels > bands) read.warnings.push(`It has ${channels} bands, and the first was read.`);
  return {
    ...read,
    ...place,
    ...bandFacts(tags.text('metadata'), read.warnings),
    format: place.georeference ? 'GeoTIFF' : 'TIFF',
    white: isPicture && kind === RGB ? read.white : undefined,
    ceiling,
    noData: Number.parseFloat(tags.text('noData')),
  };
}
