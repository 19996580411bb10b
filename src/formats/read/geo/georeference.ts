// Where a raster lies on its planet, and how large that makes its cells.
import { bearingOf, clamp, cosDegrees, exp, hypot, sinDegrees } from '../../../kernels/math/scalar.ts';
import type { Crs, Cylinder, Ellipsoid } from './crs.ts';

/** GDAL's geotransform. Column 0 and row 0 are the outer corner of the first cell, not its centre. */
export type Transform = [
  x: number,
  xByColumn: number,
  xByRow: number,
  y: number,
  yByColumn: number,
  yByRow: number,
];

export interface Georeference {
  transform: Transform;
  /** Absent where the file does not say what its coordinates are. */
  crs?: Crs;
}

/** For rows that run from north to south. `west` and `north` are the outer edges. */
export function northUp(west: number, north: number, across: number, down: number, crs?: Crs): Georeference {
  return { transform: [west, across, 0, north, 0, -down], crs };
}

export function pointAt(
  [x, xByColumn, xByRow, y, yByColumn, yByRow]: Transform,
  column: number,
  row: number,
): [x: number, y: number] {
  return [x + column * xByColumn + row * xByRow, y + column * yByColumn + row * yByRow];
}

/** The transform of a grid whose corner is at `column` and `row`, and whose cells are so many cells wide and high. */
export function regridded(
  transform: Transform,
  [column, row]: readonly number[],
  [across, down]: readonly number[] = [1, 1],
): Transform {
  const [x, y] = pointAt(transform, column, row);
  return [x, transform[1] * across, transform[2] * down, y, transform[4] * across, transform[5] * down];
}

export function isUsable(transform: Transform): boolean {
  return transform.every(Number.isFinite) && transform[1] * transform[5] !== transform[2] * transform[4];
}

const DEGREE = Math.PI / 180;

/** Metres in a radian of longitude and of latitude: the radius of the parallel, and the meridian's of curvature. */
function radiiAt({ radius, flattening }: Ellipsoid, latitude: number): [east: number, north: number] {
  const [squared, sine] = [flattening * (2 - flattening), sinDegrees(latitude)];
  const root = Math.sqrt(1 - squared * sine * sine);
  return [(radius * cosDegrees(latitude)) / root, (radius * (1 - squared)) / (root * root * root)];
}

function sinh(x: number): number {
  return (exp(x) - exp(-x)) / 2;
}

/** Metres of ground to a metre of map. */
function cylinderScale(
  { method, scale, northing }: Cylinder,
  ellipsoid: Ellipsoid,
  y: number,
): [east: number, north: number] {
  const { radius, flattening } = ellipsoid;
  const angle = (y - northing) / radius;
  if (method === 'equirectangular') {
    const [east, north] = radiiAt(ellipsoid, clamp(angle / DEGREE, -90, 90));
    return [east / (radius * scale), north / radius];
  }
  const onSphere = bearingOf(sinh(clamp(angle / scale, -8, 8)), -1);
  // From the conformal latitude, by the first term of its series.
  const latitude = onSphere + (method === 'mercator' ? (flattening * sinDegrees(2 * onSphere)) / DEGREE : 0);
  const [east, north] = radiiAt(ellipsoid, latitude).map((metres) => metres / (radius * scale));
  return [east, method === 'mercator' ? east : north * cosDegrees(latitude)];
}

/** Metres from one sample to the next, at the middle of the map. */
export function groundCell(
  transform: Transform,
  { geographic, unit, ellipsoid, cylinder }: Crs,
  width: number,
  height: number,
): [east: number, south: number] {
  const y = unit * pointAt(transform, width / 2, height / 2)[1];
  const [east, north] = geographic
    ? radiiAt(ellipsoid, y).map((radius) => radius * DEGREE)
    : cylinder
      ? cylinderScale(cylinder, ellipsoid, y)
      : [1, 1];
  return [
    unit * hypot(east * transform[1], north * transform[4]),
    unit * hypot(east * transform[2], north * transform[5]),
  ];
}
