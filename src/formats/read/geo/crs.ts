// Coordinate reference systems, as far as they decide how large a cell is on the ground. Nothing is reprojected.
import { ANGLE_UNITS, CYLINDERS, HEIGHT_UNITS, LENGTH_UNITS, PLANE_UNITS, type Rows } from './epsg-table.ts';

export interface Ellipsoid {
  /** At the equator, in metres. */
  radius: number;
  flattening: number;
}

export const WGS84: Ellipsoid = { radius: 6378137, flattening: 1 / 298.257223563 };

/** A projection that stretches the land more the further it is from the equator. */
export interface Cylinder {
  /** Web Mercator puts an ellipsoid's latitudes into the formulae of a sphere. */
  method: 'mercator' | 'web-mercator' | 'equirectangular';
  /** Map metres to a metre of the equator. */
  scale: number;
  /** The equator's y, in metres. */
  northing: number;
}

/** GeoTIFF's keys by their numbers: a code, real numbers or text. */
export type GeoKeys = Record<number, number | number[] | string | undefined>;

export interface Crs {
  /** Whether x and y are longitude and latitude. */
  geographic: boolean;
  /** Degrees, or else metres, in one unit of x and y. */
  unit: number;
  ellipsoid: Ellipsoid;
  cylinder?: Cylinder;
  /** Metres in one unit of height, where the system says. Negative for depths. */
  heightUnit?: number;
  /** The system as the file gave it, to be written again. */
  epsg?: number;
  wkt?: string;
  geoKeys?: GeoKeys;
}

function lookUp<Value>(rows: Rows<Value>, code: number | undefined): Value | undefined {
  const covers = (run: string): boolean => {
    const [from, to = from] = run.split('-').map(Number);
    return code !== undefined && code >= from && code <= to;
  };
  return rows.find(([, codes]) => codes.split(' ').some(covers))?.[0];
}

export function lengthUnitOfEpsg(code: number | undefined): number | undefined {
  return lookUp(LENGTH_UNITS, code);
}

export function heightUnitOfEpsg(code: number): number {
  return lookUp(HEIGHT_UNITS, code) ?? 1;
}

/** On Earth, whose ellipsoids differ by less than a part in 5,000. */
export function geographicCrs(epsg?: number): Crs {
  return { geographic: true, unit: lookUp(ANGLE_UNITS, epsg) ?? 1, ellipsoid: WGS84, epsg };
}

/** With no code, a plane in metres. */
export function projectedCrs(epsg?: number): Crs {
  const [cylinder] = Object.entries(CYLINDERS).flatMap(([method, rows]) => {
    const found = lookUp(rows, epsg);
    return found ? { method: method as Cylinder['method'], scale: found[0], northing: found[1] } : [];
  });
  return { geographic: false, unit: lookUp(PLANE_UNITS, epsg) ?? 1, ellipsoid: WGS84, cylinder, epsg };
}

export function isOnEarth({ ellipsoid }: Crs): boolean {
  return Math.abs(ellipsoid.radius / WGS84.radius - 1) < 0.01;
}
