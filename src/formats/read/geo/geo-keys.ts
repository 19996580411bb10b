// A GeoTIFF's place and coordinate system (OGC GeoTIFF 1.1), with the habits of GDAL and ArcGIS.
import { cosDegrees } from '../../../kernels/math/scalar.ts';
import type { Raster } from '../elevation.ts';
import { TAG, type Tags } from '../tiff/tags.ts';
import { metresInUnitNamed } from '../units.ts';
import {
  geographicCrs,
  heightUnitOfEpsg,
  lengthUnitOfEpsg,
  projectedCrs,
  WGS84,
  type Crs,
  type Cylinder,
  type Ellipsoid,
  type GeoKeys,
} from './crs.ts';
import { regridded, type Transform } from './georeference.ts';
import { crsOfWkt } from './wkt.ts';

export const KEY = {
  model: 1024,
  rasterType: 1025,
  citation: 1026,
  geographic: 2048,
  geographicCitation: 2049,
  angularUnit: 2054,
  angularUnitSize: 2055,
  semiMajor: 2057,
  semiMinor: 2058,
  inverseFlattening: 2059,
  projected: 3072,
  projectedCitation: 3073,
  method: 3075,
  linearUnit: 3076,
  linearUnitSize: 3077,
  standardParallel: 3078,
  falseNorthing: 3083,
  scaleAtOrigin: 3092,
  vertical: 4096,
  verticalCitation: 4097,
  verticalDatum: 4098,
  verticalUnit: 4099,
} as const;

export const [PROJECTED, GEOGRAPHIC, USER_DEFINED] = [1, 2, 32767];
export const ESRI_PREFIX = 'ESRI PE String = ';
const PIXEL_IS_POINT = 2;
/** Degrees in the angular units, by their codes. */
const ANGLES: Record<number, number | undefined> = {
  9101: 180 / Math.PI,
  9102: 1,
  9103: 1 / 60,
  9104: 1 / 3600,
  9105: 0.9,
  9106: 0.9,
};
const METHODS: Record<number, Cylinder['method'] | undefined> = { 7: 'mercator', 17: 'equirectangular' };

function keysOf(tags: Tags): GeoKeys {
  const [entries, doubles, text] = [
    tags.values('geoKeys'),
    tags.values('geoDoubles'),
    tags.values('geoText'),
  ];
  const keys: GeoKeys = {};
  // GeoTIFF defines under a hundred keys.
  for (let at = 4; at + 3 < Math.min(entries.length, 1024); at += 4) {
    const [key, place, count, value] = entries.slice(at, at + 4);
    if (place === 0) keys[key] = value;
    else if (place === TAG.geoDoubles) keys[key] = doubles.slice(value, value + count);
    else if (place === TAG.geoText)
      keys[key] = new TextDecoder()
        .decode(Uint8Array.from(text.slice(value, value + count)))
        .replace(/[|\0]$/, '');
  }
  return keys;
}

function crsOfKeys(keys: GeoKeys): Crs | undefined {
  const number = (name: keyof typeof KEY): number | undefined => {
    const [value] = [keys[KEY[name]]].flat();
    return typeof value === 'number' && Number.isFinite(value) && value !== 0 ? value : undefined;
  };
  const code = (name: keyof typeof KEY): number | undefined =>
    number(name) === USER_DEFINED ? undefined : number(name);
  const citations = [KEY.citation, KEY.projectedCitation, KEY.geographicCitation]
    .map((key) => keys[key] ?? '')
    .join('|');
  const esri = citations.includes(ESRI_PREFIX)
    ? crsOfWkt(citations.split(ESRI_PREFIX)[1].split('|')[0])
    : undefined;
  const vertical = code('vertical');
  const ofSystem = vertical === undefined ? esri?.heightUnit : heightUnitOfEpsg(vertical);
  // Lidar products often pair the code of a system in metres with a unit of feet, and mean the feet.
  const stated = lengthUnitOfEpsg(code('verticalUnit'));
  const heightUnit = stated === undefined ? ofSystem : stated * Math.sign(ofSystem ?? 1);
  const shared = { heightUnit, geoKeys: keys };
  if (esri && !code('projected')) return { ...esri, ...shared };

  const [radius, minor, inverse] = [number('semiMajor'), number('semiMinor'), number('inverseFlattening')];
  const ellipsoid: Ellipsoid = radius
    ? { radius, flattening: inverse ? 1 / inverse : minor ? 1 - minor / radius : 0 }
    : WGS84;
  const isPlane = number('model') === PROJECTED || (number('projected') ?? number('method')) !== undefined;
  if (number('model') === GEOGRAPHIC || (!isPlane && number('geographic'))) {
    const known = geographicCrs(code('geographic'));
    const size = number('angularUnitSize');
    const unit = ANGLES[code('angularUnit') ?? 0] ?? (size ? (size * 180) / Math.PI : known.unit);
    return { ...known, ...shared, unit, ellipsoid };
  }
  if (!isPlane && !number('linearUnit')) return undefined;
  const known = projectedCrs(code('projected'));
  const unit =
    lengthUnitOfEpsg(code('linearUnit')) ??
    number('linearUnitSize') ??
    metresInUnitNamed(/LUnits = ([^|]*)/.exec(citations)?.[1] ?? '') ??
    esri?.unit ??
    known.unit;
  const method = METHODS[code('method') ?? 0];
  const cylinder = method && {
    method,
    scale: number('standardParallel')
      ? cosDegrees(Number(number('standardParallel')))
      : (number('scaleAtOrigin') ?? 1),
    northing: unit * (number('falseNorthing') ?? 0),
  };
  return { ...known, ...shared, unit, ellipsoid, cylinder: known.cylinder ?? cylinder ?? esri?.cylinder };
}

function transformOf(tags: Tags): Transform | undefined {
  const [[across, down], matrix] = [tags.values('pixelScale'), tags.values('transformation')];
  const [column = 0, row = 0, , x = 0, y = 0] = tags.values('tiePoint');
  if (across && down) return regridded([x, across, 0, y, 0, -down], [-column, -row]);
  return matrix.length === 16
    ? [matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]]
    : undefined;
}

export function placeOfTiff(tags: Tags): Pick<Raster, 'georeference' | 'crs' | 'scale' | 'offset'> {
  const keys = keysOf(tags);
  const [crs, stored] = [crsOfKeys(keys), transformOf(tags)];
  const transform =
    stored && keys[KEY.rasterType] === PIXEL_IS_POINT ? regridded(stored, [-0.5, -0.5]) : stored;
  const [scale, [, , value = 0, , , height = 0]] = [tags.values('pixelScale')[2], tags.values('tiePoint')];
  // As in GDAL, the third axis counts only with a vertical system. Other writers leave anything there.
  const hasScale =
    crs?.heightUnit !== undefined && Number.isFinite(scale + value + height) && (scale !== 0 || height !== 0);
  return {
    georeference: transform && { transform, crs },
    crs,
    ...(hasScale && { scale: scale || 1, offset: height - value * (scale || 1) }),
  };
}
