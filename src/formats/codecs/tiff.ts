// GeoTIFF.
import { joinBytes, type Bytes } from '../bytes.ts';
import type { GeoKeys } from '../read/geo/crs.ts';
import { KEY } from '../read/geo/geo-keys.ts';
import { northUp, type Transform } from '../read/geo/georeference.ts';
import { keysOfCrs } from '../read/geo/write-keys.ts';
import { TAG } from '../read/tiff/tags.ts';
import type { Surface } from '../surface.ts';

export { readTiff as read } from '../read/tiff/index.ts';

const [ASCII, SHORT, LONG, DOUBLE] = [2, 3, 4, 12];
const IN_METRES =
  '<GDALMetadata><Item name="UNITTYPE" sample="0" role="unittype">metre</Item></GDALMetadata>';

/** A tag whose values are too long for its entry. */
type LongTag = [tag: number, values: Uint8Array | Uint16Array | Float64Array];

/** With its ending zero, and at least 6 bytes of even length, so that it is never stored in its entry. */
function ascii(text: string): Uint8Array {
  const bytes = joinBytes([text]);
  return joinBytes([bytes, new Uint8Array(Math.max(6 - bytes.length, 2 - (bytes.length % 2)))]);
}

function placeTags([x, xByColumn, xByRow, y, yByColumn, yByRow]: Transform): LongTag[] {
  if (xByRow === 0 && yByColumn === 0)
    return [
      [TAG.pixelScale, Float64Array.of(xByColumn, -yByRow, 0)],
      [TAG.tiePoint, Float64Array.of(0, 0, 0, x, y, 0)],
    ];
  return [
    [
      TAG.transformation,
      Float64Array.of(xByColumn, xByRow, 0, x, yByColumn, yByRow, 0, y, 0, 0, 0, 0, 0, 0, 0, 1),
    ],
  ];
}

function keyTags(keys: GeoKeys): LongTag[] {
  const doubles: number[] = [];
  let text = '';
  const entries = Object.entries(keys).map(([key, value = 0]) => {
    if (typeof value === 'number') return [Number(key), 0, 1, value];
    if (typeof value !== 'string')
      return [Number(key), TAG.geoDoubles, value.length, doubles.push(...value) - value.length];
    const [start, length] = [text, value].map((part) => joinBytes([part]).length);
    text += `${value}|`;
    return [Number(key), TAG.geoText, length + 1, start];
  });
  // GDAL reports a vertical system only from GeoTIFF 1.1.
  const header = [1, 1, Number(KEY.vertical in keys), entries.length];
  const tags: LongTag[] = [[TAG.geoKeys, Uint16Array.from([header, ...entries].flat())]];
  if (doubles.length > 0) tags.push([TAG.geoDoubles, Float64Array.from(doubles)]);
  if (text) tags.push([TAG.geoText, ascii(text)]);
  return tags;
}

/** One strip, uncompressed. With no georeference, it is in a plane of metres whose origin is the world's north-west corner. */
export function writeMetres({ width, height, data, spacing, origin, georeference }: Surface): Bytes {
  const { transform, crs } =
    georeference ?? northUp(origin[0] - spacing[0] / 2, spacing[1] / 2 - origin[1], ...spacing);
  const long = [...placeTags(transform), ...keyTags(keysOfCrs(crs))];
  if (crs?.heightUnit === 1) long.push([TAG.metadata, ascii(IN_METRES)]);
  let end = 8 + data.byteLength;
  const tags = [
    [TAG.width, LONG, 1, width],
    [TAG.height, LONG, 1, height],
    [TAG.bits, SHORT, 1, 32],
    [TAG.compression, SHORT, 1, 1],
    [TAG.photometric, SHORT, 1, 1],
    [TAG.stripOffsets, LONG, 1, 8],
    [TAG.channels, SHORT, 1, 1],
    [TAG.stripRows, LONG, 1, height],
    [TAG.stripSizes, LONG, 1, data.byteLength],
    [TAG.sampleFormat, SHORT, 1, 3],
    ...long.map(([tag, values]) => {
      const type = values instanceof Float64Array ? DOUBLE : values instanceof Uint16Array ? SHORT : ASCII;
      return [tag, type, values.length, (end += values.byteLength) - values.byteLength];
    }),
  ];
  const entries = tags.flatMap(([tag, type, count, value]) => [
    Uint16Array.of(tag, type),
    Uint32Array.of(count, value),
  ]);
  return joinBytes([
    'II*\0',
    Uint32Array.of(end),
    data,
    ...long.map(([, values]) => values),
    Uint16Array.of(tags.length),
    ...entries,
    Uint32Array.of(0),
  ]);
}
