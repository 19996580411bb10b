// XYZ: the points of a grid as text, in any order. A cell that has no point is missing.
import { TerraloomError } from '../../graph/errors.ts';
import { checkRasterSize, type Raster } from '../read/elevation.ts';
import { geographicCrs } from '../read/geo/crs.ts';
import { northUp } from '../read/geo/georeference.ts';
import { axisOf, type Axis } from '../read/xyz/axis.ts';
import { readPoints, type Points } from '../read/xyz/points.ts';

/** With fewer, the grid is only that of the coordinates' last decimal. It also ties the memory to the file's size. */
const MOST_CELLS_A_POINT = 200;

function scattered(): TerraloomError {
  return new TerraloomError(
    'Its points do not lie on a regular grid. Turn a point cloud into a grid first, with gdal_grid or CloudCompare.',
  );
}

/** The north row first. */
function cellsOf({ x, y, z }: Points, across: Axis, up: Axis): Float32Array<ArrayBuffer> {
  const data = new Float32Array(across.count * up.count).fill(NaN);
  const lineOf = (value: number, { first, step }: Axis): number => step && Math.round((value - first) / step);
  for (let point = 0; point < z.length; point++) {
    if (Number.isNaN(z[point])) continue;
    const cell = (up.count - 1 - lineOf(y[point], up)) * across.count + lineOf(x[point], across);
    if (!Number.isNaN(data[cell]) && data[cell] !== z[point])
      throw new TerraloomError(
        `It gives two heights for the point ${x[point]}, ${y[point]}, and a heightmap has room for one.`,
      );
    data[cell] = z[point];
  }
  return data;
}

/** The points of a grid lie side by side, even if they cover little of it, as along a river. */
function isSprinkled(data: Float32Array, points: number): boolean {
  if (data.length <= 4 * points) return false;
  let pairs = 0;
  for (let cell = 1; cell < data.length; cell++) if (!Number.isNaN(data[cell] + data[cell - 1])) pairs++;
  return pairs < points / 3;
}

export function read(bytes: Uint8Array): Raster {
  const points = readPoints(bytes);
  const [across, up] = [axisOf(points.x), axisOf(points.y)];
  if (!across || !up || across.count * up.count > MOST_CELLS_A_POINT * points.z.length) throw scattered();
  const [width, height] = [across.count, up.count];
  checkRasterSize(width, height);
  const data = cellsOf(points, across, up);
  if (isSprinkled(data, points.z.length)) throw scattered();
  const [east, south] = [across.step || up.step, up.step || across.step];
  const [west, north] = [across.first - east / 2, up.first + (height - 0.5) * south];
  // Some programs name any two coordinates so.
  const inDegrees = points.geographic && Math.abs(north) <= 90 + south && Math.abs(west) <= 360 + east;
  return {
    format: 'XYZ',
    width,
    height,
    data,
    unit: points.unit,
    georeference:
      east > 0 ? northUp(west, north, east, south, inDegrees ? geographicCrs(4326) : undefined) : undefined,
    warnings: points.warnings,
  };
}
