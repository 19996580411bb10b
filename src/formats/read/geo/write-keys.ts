// A coordinate system as GeoTIFF's keys, for a file whose heights are metres or levels.
import { heightUnitOfEpsg, type Crs, type GeoKeys } from './crs.ts';
import { ESRI_PREFIX, GEOGRAPHIC, KEY, PROJECTED, USER_DEFINED } from './geo-keys.ts';

const [METRE, PIXEL_IS_AREA, WGS84_CODE] = [9001, 1, 4326];

function horizontalKeys(crs: Crs | undefined): GeoKeys {
  if (crs?.geoKeys) return crs.geoKeys;
  const { geographic = false, unit = 1, epsg = USER_DEFINED, wkt } = crs ?? {};
  // A key holds a code of 16 bits. GDAL and ArcGIS read any other system from a citation.
  if (epsg >= USER_DEFINED && wkt)
    return { [KEY.model]: USER_DEFINED, [KEY.projectedCitation]: ESRI_PREFIX + wkt };
  if (geographic)
    return { [KEY.model]: GEOGRAPHIC, [KEY.geographic]: epsg < USER_DEFINED ? epsg : WGS84_CODE };
  if (epsg < USER_DEFINED) return { [KEY.model]: PROJECTED, [KEY.projected]: epsg };
  const units =
    unit === 1
      ? { [KEY.linearUnit]: METRE }
      : { [KEY.linearUnit]: USER_DEFINED, [KEY.linearUnitSize]: [unit] };
  return { [KEY.model]: PROJECTED, ...units };
}

/** With no system, a plane in metres. A vertical system stays only if the heights are still in its unit. */
export function keysOfCrs(crs: Crs | undefined): GeoKeys {
  const keys: GeoKeys = { ...horizontalKeys(crs), [KEY.rasterType]: PIXEL_IS_AREA };
  const isInMetres =
    heightUnitOfEpsg(Number(keys[KEY.vertical])) === 1 && (keys[KEY.verticalUnit] ?? METRE) === METRE;
  if (!isInMetres || crs?.heightUnit !== 1)
    for (const key of [KEY.vertical, KEY.verticalCitation, KEY.verticalDatum, KEY.verticalUnit])
      delete keys[key];
  return keys;
}
