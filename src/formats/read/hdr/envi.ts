// ENVI's .hdr: "key = value", where a value in braces is a list and may run over several lines.
import { cosDegrees, sinDegrees } from '../../../kernels/math/scalar.ts';
import { checkRasterSize } from '../elevation.ts';
import { geographicCrs, projectedCrs, type Crs } from '../geo/crs.ts';
import { regridded, type Georeference, type Transform } from '../geo/georeference.ts';
import { crsOfWkt } from '../geo/wkt.ts';
import { metresInUnitNamed } from '../units.ts';
import { Fields } from './fields.ts';
import { SAMPLES, stridesOf, type Header } from './layout.ts';

const DATA_TYPES = {
  1: 'uint8',
  2: 'int16',
  3: 'int32',
  4: 'float32',
  5: 'float64',
  12: 'uint16',
  13: 'uint32',
  14: 'int64',
  15: 'uint64',
} as const;

/** EPSG codes by ENVI's name for the datum: of longitude and latitude, and of the UTM zones, less their numbers. */
const DATUMS = new Map<string, { geographic: number; north: number; south?: number; zones: number }>([
  ['wgs-84', { geographic: 4326, north: 32600, south: 32700, zones: 60 }],
  ['north america 1983', { geographic: 4269, north: 26900, zones: 23 }],
  ['north america 1927', { geographic: 4267, north: 26700, zones: 22 }],
]);

/** Degrees in a unit. */
const ANGLES = new Map(
  Object.entries({ degrees: 1, minutes: 1 / 60, seconds: 1 / 3600, radians: 180 / Math.PI }),
);

export function isEnviHeader(text: string): boolean {
  return /^\s*ENVI\b/i.test(text) || /^[ \t]*samples[ \t]*=/im.test(text);
}

function fieldsOf(text: string): Fields {
  const [fields, lines] = [new Fields(), text.replaceAll('\x1a', '').split(/\r\n|\r|\n/)];
  for (let index = 0; index < lines.length; index++) {
    const [line, equals] = [index + 1, lines[index].indexOf('=')];
    if (equals < 0 || lines[index].trimStart().startsWith(';')) continue;
    const key = lines[index]
      .slice(0, equals)
      .trim()
      .toLowerCase()
      .replaceAll(/[\s_]+/g, ' ');
    let value = lines[index].slice(equals + 1).trim();
    if (value.startsWith('{')) {
      while (!lines[index].includes('}') && index + 1 < lines.length) value += ` ${lines[++index]}`;
      value = value.slice(1).split('}')[0].trim();
    }
    if (value) fields.add(key, value, line);
  }
  return fields;
}

/** A list's plain items, and those of the form "name=value", in lower case. */
function listOf(fields: Fields, key: string): { items: string[]; named: Map<string, string> } {
  const parts = (fields.text(key)?.toLowerCase().split(',') ?? []).map((item) =>
    item.split('=').map((part) => part.trim()),
  );
  return {
    items: parts.flatMap((pair) => (pair.length === 1 ? pair : [])),
    named: new Map(parts.flatMap(([name, value]) => (value === undefined ? [] : [[name, value] as const]))),
  };
}

/** `items` are those of "map info": the projection, six numbers, for UTM the zone and hemisphere, and the datum. */
function crsOfMapInfo(items: string[], units = ''): Crs | undefined {
  const [projection, datum] = [items[0], DATUMS.get(items.at(-1) ?? '')];
  if (projection.startsWith('geographic') || ANGLES.has(units)) {
    const unit = ANGLES.get(units) ?? 1;
    return { ...geographicCrs(unit === 1 ? datum?.geographic : undefined), unit };
  }
  const unit = metresInUnitNamed(units);
  if (projection === 'arbitrary' && unit === undefined) return undefined;
  const [zone, base] = [Number(items[7]), datum?.[items[8] === 'south' ? 'south' : 'north']];
  const hasCode =
    projection === 'utm' &&
    (unit ?? 1) === 1 &&
    base &&
    Number.isInteger(zone) &&
    zone > 0 &&
    zone <= (datum?.zones ?? 0);
  return { ...projectedCrs(hasCode ? base + zone : undefined), unit: unit ?? 1 };
}

/** "map info" names a system only roughly, so a well-known text comes first: the header's own, or that of a .prj. */
function georeferenceOf(fields: Fields, prj: string): Georeference | undefined {
  const { items, named } = listOf(fields, 'map info');
  if (items.length === 0) return undefined;
  if (items.length < 7) fields.fail('map info', 'where a projection and six numbers are expected');
  const [column, row, x, y, across, down, rotation] = [
    ...items.slice(1, 7),
    named.get('rotation') ?? '0',
  ].map((word) => fields.parse('map info', word));
  const [cos, sin] = [cosDegrees(rotation), sinDegrees(rotation)];
  // GDAL writes a turn of 180 degrees for rows that run from south to north.
  const transform: Transform =
    rotation % 180 === 0
      ? [x, across, 0, y, 0, rotation % 360 === 0 ? -down : down]
      : [x, cos * across, sin * across, y, sin * down, -cos * down];
  return {
    // The pixel that is placed counts from 1, at the outer corner of the first.
    transform: regridded(transform, [1 - column, 1 - row]),
    crs:
      crsOfWkt(fields.text('coordinate system string') ?? '') ??
      crsOfWkt(prj) ??
      crsOfMapInfo(items, named.get('units')),
  };
}

function cellSizeOf(fields: Fields): [number, number] | undefined {
  const { items, named } = listOf(fields, 'pixel size');
  const [east, south] = items.map(
    (word) => Number(word) * (metresInUnitNamed(named.get('units') ?? 'm') ?? NaN),
  );
  return east > 0 && south > 0 && east + south < Infinity ? [east, south] : undefined;
}

/** `prj` is the text of the .prj file beside it, if there is one. */
export function readEnviHeader(text: string, prj = ''): Header {
  const fields = fieldsOf(text);
  const size = {
    width: fields.whole('samples', 1),
    height: fields.whole('lines', 1),
    bands: fields.whole('bands', 1, 1),
  };
  checkRasterSize(size.width, size.height);
  if (fields.number('file compression'))
    fields.fail('file compression', 'so unpack the file with gzip, and remove that line');
  for (const key of ['major frame offsets', 'minor frame offsets'])
    if (listOf(fields, key).items.some(Number))
      fields.fail(key, 'but Terraloom reads no file with gaps between its frames');
  const type = fields.choice('data type', DATA_TYPES) ?? fields.fail('data type', '');
  const interleave = fields.choice('interleave', { bil: 'bil', bip: 'bip', bsq: 'bsq' } as const) ?? 'bsq';
  const [scale, offset] = ['data gain values', 'data offset values'].map((key) =>
    listOf(fields, key)
      .items.map((word) => fields.parse(key, word))
      .at(0),
  );
  const georeference = georeferenceOf(fields, prj);
  return {
    ...size,
    skip: fields.whole('header offset', 0, 0),
    types: [type],
    strides: stridesOf(interleave, size, SAMPLES[type][0]),
    byteOrder: fields.choice('byte order', { 0: 'little', 1: 'big' } as const),
    facts: {
      format: 'ENVI',
      georeference,
      cellSize: georeference ? undefined : cellSizeOf(fields),
      noData: fields.number('data ignore value'),
      scale: scale || undefined,
      offset: offset || undefined,
      unit: metresInUnitNamed(fields.text('data units') ?? ''),
    },
  };
}
