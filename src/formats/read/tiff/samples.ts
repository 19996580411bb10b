// The samples of one image of a TIFF, from its strips or tiles.
import { checkHeightmapSize } from '../../names.ts';
import { checkRasterSize, cutOff } from '../elevation.ts';
import { HALVES } from '../half.ts';
import { compressionOf, settleBlock } from './compressions.ts';
import { unreadable, type Tags } from './tags.ts';

export const UNSIGNED = 1;

type Decode = (buffer: ArrayBufferLike, offset: number, length: number) => ArrayLike<number>;

/** By sample format and bits, from little-endian bytes. */
const DECODERS: Record<string, Decode | undefined> = {
  '1 8': (...place) => new Uint8Array(...place),
  '1 16': (...place) => new Uint16Array(...place),
  '1 32': (...place) => new Uint32Array(...place),
  '1 64': (...place) => Float64Array.from(new BigUint64Array(...place), Number),
  '2 8': (...place) => new Int8Array(...place),
  '2 16': (...place) => new Int16Array(...place),
  '2 32': (...place) => new Int32Array(...place),
  '2 64': (...place) => Float64Array.from(new BigInt64Array(...place), Number),
  '3 16': (...place) => new Float32Array(new Uint16Array(...place)).map((bits) => HALVES[bits]),
  '3 32': (...place) => new Float32Array(...place),
  '3 64': (...place) => new Float64Array(...place),
};

/** Samples that are not whole bytes, the highest bit first. Each row starts on a byte. */
function unpackBits(bytes: Uint8Array, bits: number, rowLength: number, rows: number): Uint32Array {
  const [values, stride] = [new Uint32Array(rowLength * rows), Math.ceil((rowLength * bits) / 8)];
  for (let row = 0, at = 0; row < rows; row++)
    for (let bit = 0; bit < rowLength * bits; at++)
      for (const end = bit + bits; bit < end; bit++)
        values[at] = (values[at] << 1) | ((bytes[row * stride + (bit >> 3)] >> (7 - (bit & 7))) & 1);
  return values;
}

/** The `bands` of each pixel, by their numbers. A block that a sparse file leaves out is all `absent`. */
export async function samplesOf(
  bytes: Uint8Array,
  tags: Tags,
  bands: readonly number[],
  absent: number,
): Promise<Float32Array> {
  const [[width], [height], [bits = 1], [format = UNSIGNED], [predictor = 1], [all = 1], [planes = 1]] = (
    ['width', 'height', 'bits', 'sampleFormat', 'predictor', 'channels', 'planes'] as const
  ).map(tags.values);
  const decode = DECODERS[`${format} ${bits}`];
  if (!decode && !(format === UNSIGNED && bits > 0 && bits < 32 && bits !== 24 && predictor === 1))
    throw unreadable(`has ${bits}-bit samples of format ${format}`);
  if (predictor > 3) throw unreadable(`uses predictor ${predictor}`);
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
  const [blocks, stride] = [columns * Math.ceil(height / down), Math.ceil((across * channels * bits) / 8)];
  checkHeightmapSize(stride * down);
  const { unpack, bestRatio, isNative } = await compressionOf(tags, channels);
  // A file that claims more than its compression can hold is refused before memory is taken for it.
  const tooSmall = (size: number): boolean =>
    size > 0 && bestRatio * size < stride * Math.min(down, height % down || down);
  if (
    Math.min(offsets.length, sizes.length) < blocks * (planes === 2 ? all : 1) ||
    sizes.some((size, block) => tooSmall(size) || offsets[block] + size > bytes.length)
  )
    throw cutOff('TIFF');

  const valuesIn = (block: number, rows: number): ArrayLike<number> => {
    const whole = unpack(bytes.subarray(offsets[block], offsets[block] + sizes[block]), stride * down);
    if (whole.length < rows * stride) throw cutOff('TIFF');
    const [unpacked, rowLength] = [whole.subarray(0, rows * stride), across * channels];
    if (!decode) return unpackBits(unpacked, bits, rowLength, rows);
    if (!isNative)
      settleBlock(unpacked, { rowLength, channels, size: bits / 8, predictor, little: tags.little });
    return decode(unpacked.buffer, unpacked.byteOffset, rows * rowLength);
  };
  const samples = new Float32Array(width * height * bands.length).fill(absent);
  for (let place = 0; place < blocks; place++) {
    const [left, top] = [(place % columns) * across, Math.floor(place / columns) * down];
    const [rows, used] = [Math.min(down, height - top), Math.min(across, width - left)];
    let values: ArrayLike<number> | undefined;
    for (const [slot, band] of bands.entries()) {
      const [block, channel] = planes === 2 ? [band * blocks + place, 0] : [place, band];
      if (sizes[block] === 0) continue;
      if (!values || planes === 2) values = valuesIn(block, rows);
      for (let row = 0; row < rows; row++)
        for (let column = 0; column < used; column++)
          samples[((top + row) * width + left + column) * bands.length + slot] =
            values[(row * across + column) * channels + channel];
    }
  }
  return samples;
}
