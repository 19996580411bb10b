// GeoTIFF.
import { joinBytes, type Bytes } from '../bytes.ts';
import type { Surface } from '../surface.ts';

export { readTiff as read } from '../read/tiff/index.ts';

const [SHORT, LONG, DOUBLE] = [3, 4, 12];

/** One strip, uncompressed, in a plane of metres whose origin is the world's north-west corner. */
export function writeMetres({ width, height, data, spacing, origin }: Surface): Bytes {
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
