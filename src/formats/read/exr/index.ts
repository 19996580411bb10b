// OpenEXR: finds the channel that holds the heights, and unpacks it.
import { quote } from '../../../graph/errors.ts';
import { extent } from '../../../kernels/math/arithmetic.ts';
import { viewOf } from '../../bytes.ts';
import { checkHeightmapSize } from '../../names.ts';
import { cutOff, type Raster, type ReadOptions } from '../elevation.ts';
import { HALVES } from '../half.ts';
import { heightsOfImage } from '../image.ts';
import { unpackB44 } from './b44.ts';
import { unpackDwa } from './dwa.ts';
import {
  bytesInBlock,
  chunksOf,
  FLOAT,
  HALF,
  headerOf,
  unreadable,
  type Block,
  type Channel,
  type Header,
} from './header.ts';
import { unpackPxr24, unpackRle, unpackZip, whole } from './lossless.ts';
import { unpackPiz } from './piz.ts';

interface Compression {
  /** Rows in a block. */
  rows: number;
  unpack(packed: Uint8Array, block: Block): Uint8Array;
  /** Whether it gives whole channels in turn, and not whole rows. */
  planar?: true;
}

/** By their codes. */
const COMPRESSIONS: (Compression | undefined)[] = [
  { rows: 1, unpack: (packed, block) => whole(packed, bytesInBlock(block)) },
  { rows: 1, unpack: unpackRle },
  { rows: 1, unpack: unpackZip },
  { rows: 16, unpack: unpackZip },
  { rows: 32, unpack: unpackPiz, planar: true },
  { rows: 16, unpack: unpackPxr24 },
  { rows: 32, unpack: unpackB44, planar: true },
  { rows: 32, unpack: unpackB44, planar: true },
  { rows: 32, unpack: unpackDwa, planar: true },
  { rows: 256, unpack: unpackDwa, planar: true },
];

/** No compression packs by more than this, so a file that claims more is refused before memory is taken for it. */
const BEST_RATIO = 100_000;

function planesOf(
  bytes: Uint8Array,
  header: Header,
  wanted: readonly Channel[],
): Float32Array<ArrayBuffer>[] {
  const { width, height, channels } = header;
  const compression = COMPRESSIONS[header.compression];
  if (!compression) throw unreadable(`uses compression ${header.compression}`);
  const chunks = chunksOf(bytes, header, compression.rows);
  if (chunks.some((chunk) => bytesInBlock(chunk) > BEST_RATIO * chunk.packed.length)) throw cutOff('EXR');
  checkHeightmapSize(bytesInBlock(chunks[0]));
  const planes = wanted.map(() => new Float32Array(width * height));
  for (const chunk of chunks) {
    const { left, top, columns, rows, packed } = chunk;
    // A block that would grow is stored as it is.
    const isStored = packed.length >= bytesInBlock(chunk);
    const view = viewOf(isStored ? packed : compression.unpack(packed, chunk));
    const planar = !isStored && compression.planar;
    for (const [index, channel] of wanted.entries()) {
      const { type, size } = channel;
      const first = bytesInBlock({
        columns,
        rows: planar ? rows : 1,
        channels: channels.slice(0, channels.indexOf(channel)),
      });
      const stride = planar ? columns * size : bytesInBlock(chunk) / rows;
      for (let row = 0; row < rows; row++) {
        const out = planes[index].subarray((top + row) * width + left);
        for (let column = 0, at = first + row * stride; column < columns; column++, at += size)
          out[column] =
            type === HALF
              ? HALVES[view.getUint16(at, true)]
              : type === FLOAT
                ? view.getFloat32(at, true)
                : view.getUint32(at, true);
      }
    }
  }
  return planes;
}

/** One channel, or a layer's red, green and blue; and the alpha that goes with it. */
function choose(channels: readonly Channel[]): { values: Channel[]; alpha?: Channel } {
  const layerOf = ({ name }: Channel): string => name.slice(0, name.lastIndexOf('.') + 1);
  const find = (pattern: RegExp, layer: string): Channel | undefined =>
    channels.find((channel) => layerOf(channel) === layer && pattern.test(channel.name.slice(layer.length)));
  const ALPHA = /^a(lpha)?$/i;
  const others = channels.filter((channel) => channel !== find(ALPHA, layerOf(channel)));
  const [main = channels[0]] = [
    /^[RY]$/,
    /height|elev|displace/i,
    /(^|\.)(r|red|y|v)$/i,
    /(^|\.)z$/i,
    /./,
  ].flatMap((pattern) => others.filter(({ name }) => pattern.test(name)));
  const colours = [/^r(ed)?$/i, /^g(reen)?$/i, /^b(lue)?$/i].flatMap(
    (pattern) => find(pattern, layerOf(main)) ?? [],
  );
  const values = colours.length === 3 && colours.includes(main) ? colours : [main];
  return { values, alpha: others.length > 0 ? find(ALPHA, layerOf(main)) : undefined };
}

/** Of red, green and blue, the one that holds heights alone. Lossy compression leaves a trace of it in the others. */
function loneColour(planes: readonly Float32Array[]): number {
  const spans = planes.map((plane) => {
    const [min, max] = extent(plane.map((value) => (Math.abs(value) < 1e37 ? value : 0)));
    return max - min;
  });
  const widest = spans.indexOf(Math.max(...spans));
  return spans.every((span, at) => at === widest || span <= 0.001 * spans[widest]) ? widest : -1;
}

export function readExr(bytes: Uint8Array, { encoding }: ReadOptions): Raster {
  const header = headerOf(bytes);
  const { width, height, channels, parts } = header;
  const { values, alpha } = choose(channels);
  const read = alpha ? [...values, alpha] : values;
  const planes = planesOf(bytes, header, read);
  const opacity = alpha && planes.pop();
  const isGrey = planes
    .slice(1)
    .every((plane) => plane.every((value, at) => Object.is(value, planes[0][at])));
  const lone = isGrey ? 0 : encoding ? -1 : loneColour(planes);
  const samples =
    planes[lone] ??
    Float32Array.from({ length: 3 * width * height }, (_, at) => planes[at % 3][Math.floor(at / 3)]);
  const raster = heightsOfImage(
    { format: 'EXR', width, height, channels: lone < 0 ? 3 : 1, samples, white: 1 },
    encoding,
  );
  // Some tools fill an alpha that they do not use with 0.
  if (opacity?.includes(0) && opacity.some((value) => value > 0)) {
    for (let at = 0; at < opacity.length; at++) if (opacity[at] === 0) raster.data[at] = NaN;
    raster.warnings.push('Its transparent pixels count as missing.');
  }
  if (channels.length > read.length)
    raster.warnings.push(
      `It has ${channels.length} channels, and ${quote(values[Math.max(0, lone)].name)} is assumed to hold the heights.`,
    );
  if (parts > 1) raster.warnings.push(`It has ${parts} parts, and the first was read.`);
  return { ...raster, white: undefined };
}
