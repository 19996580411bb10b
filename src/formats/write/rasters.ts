// Float rasters in metres: GeoTIFF, EXR and ESRI ASCII.
import { zlibSync } from 'fflate';
import { extent } from '../../kernels/math/arithmetic.ts';
import { joinBytes, type Bytes } from '../bytes.ts';
import type { Surface } from '../surface.ts';

const [SHORT, LONG, DOUBLE] = [3, 4, 12];

/** One strip, uncompressed, in a plane of metres whose origin is the world's north-west corner. */
export function encodeTiff({ width, height, data, spacing, origin }: Surface): Bytes {
  // Projected, with samples as areas, in metres.
  const keys = Uint16Array.of(1, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, 1, 3076, 0, 1, 9001);
  const scale = Float64Array.of(...spacing, 0);
  const tie = Float64Array.of(0, 0, 0, origin[0] - spacing[0] / 2, spacing[1] / 2 - origin[1], 0);
  const end = 8 + data.byteLength;
  const tags = [
    [256, LONG, 1, width],
    [257, LONG, 1, height],
    [258, SHORT, 1, 32],
    [259, SHORT, 1, 1],
    [262, SHORT, 1, 1],
    [273, LONG, 1, 8],
    [277, SHORT, 1, 1],
    [278, LONG, 1, height],
    [279, LONG, 1, data.byteLength],
    [339, SHORT, 1, 3],
    [33550, DOUBLE, scale.length, end],
    [33922, DOUBLE, tie.length, end + scale.byteLength],
    [34735, SHORT, keys.length, end + scale.byteLength + tie.byteLength],
  ];
  const entries = tags.flatMap(([tag, type, count, value]) => [
    Uint16Array.of(tag, type),
    Uint32Array.of(count, value),
  ]);
  const directory = end + scale.byteLength + tie.byteLength + keys.byteLength;
  return joinBytes([
    'II*\0',
    Uint32Array.of(directory),
    data,
    scale,
    tie,
    keys,
    Uint16Array.of(tags.length),
    ...entries,
    Uint32Array.of(0),
  ]);
}

const ZIP_ROWS = 16;

/** EXR's ZIP: even bytes, then odd ones, as differences. A block that would grow is stored as it is. */
function zipBlock(block: Uint8Array): Uint8Array {
  const parted = new Uint8Array(block.length);
  for (let at = 0; at < block.length; at++) parted[(at >> 1) + (at & 1) * (block.length >> 1)] = block[at];
  for (let at = parted.length - 1; at > 0; at--) parted[at] += 128 - parted[at - 1];
  const packed = zlibSync(parted, { level: 1 });
  return packed.length < block.length ? packed : block;
}

/** The same floats in red, green and blue, with no alpha: the form that every engine reads. */
export function encodeExr({ width, height, data }: Surface): Bytes {
  const attribute = (name: string, type: string, ...value: (ArrayBufferView | string)[]): Bytes =>
    joinBytes([`${name}\0${type}\0`, Uint32Array.of(joinBytes(value).length), ...value]);
  const window = Int32Array.of(0, 0, width - 1, height - 1);
  const header = joinBytes([
    'v/1\x01',
    Uint32Array.of(2),
    attribute(
      'channels',
      'chlist',
      ...['B', 'G', 'R'].flatMap((name) => [`${name}\0`, Int32Array.of(2, 0, 1, 1)]),
      '\0',
    ),
    attribute('compression', 'compression', '\x03'),
    attribute('dataWindow', 'box2i', window),
    attribute('displayWindow', 'box2i', window),
    attribute('lineOrder', 'lineOrder', '\0'),
    attribute('pixelAspectRatio', 'float', Float32Array.of(1)),
    attribute('screenWindowCenter', 'v2f', Float32Array.of(0, 0)),
    attribute('screenWindowWidth', 'float', Float32Array.of(1)),
    '\0',
  ]);
  const blocks = Array.from({ length: Math.ceil(height / ZIP_ROWS) }, (_, block) => {
    const top = block * ZIP_ROWS;
    const rows = Array.from({ length: Math.min(ZIP_ROWS, height - top) }, (__, row) =>
      data.subarray((top + row) * width, (top + row + 1) * width),
    );
    const packed = zipBlock(joinBytes(rows.flatMap((row) => [row, row, row])));
    return joinBytes([Int32Array.of(top, packed.length), packed]);
  });
  let next = header.length + 8 * blocks.length;
  const offsets = BigUint64Array.from(blocks, ({ length }) => BigInt((next += length) - length));
  return joinBytes([header, offsets, ...blocks]);
}

/** A line a row, each value with the digits that float32 holds. */
export function textRows({ width, height, data }: Surface): Bytes[] {
  return Array.from({ length: height }, (_, row) =>
    joinBytes([`${Array.from(data.subarray(row * width, (row + 1) * width), shortFloat).join(' ')}\n`]),
  );
}

export function shortFloat(value: number): number {
  const short = Number(value.toPrecision(7));
  return Math.fround(short) === value ? short : Number(value.toPrecision(9));
}

export function encodeEsri(surface: Surface): Bytes {
  const {
    width,
    height,
    data,
    spacing: [dx, dy],
    origin,
  } = surface;
  const header = {
    ncols: width,
    nrows: height,
    xllcorner: origin[0] - dx / 2,
    yllcorner: dy / 2 - origin[1] - height * dy,
    ...(dx === dy ? { cellsize: dx } : { dx, dy }),
    NODATA_value: extent(data)[0] > -9999 ? -9999 : -3.4e38,
  };
  return joinBytes([...Object.entries(header).map((entry) => `${entry.join(' ')}\n`), ...textRows(surface)]);
}

/** An ElevationGrid, as the tool of Frade et al. wrote. */
export function encodeVrml(surface: Surface): Bytes {
  const { width, height, spacing, origin } = surface;
  return joinBytes([
    `#VRML V2.0 utf8\nTransform {\ntranslation ${origin[0]} 0 ${origin[1]}\nchildren [\nShape {\n`,
    'appearance Appearance { material Material { diffuseColor 0.5 0.55 0.4 } }\ngeometry ElevationGrid {\n',
    `xDimension ${width}\nzDimension ${height}\nxSpacing ${spacing[0]}\nzSpacing ${spacing[1]}\ncreaseAngle 1\nheight [\n`,
    ...textRows(surface),
    ']\n}\n}\n]\n}\n',
  ]);
}
