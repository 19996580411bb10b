// The size of a map's cells on the ground, by what its file says or else by what is likeliest.
import type { Elevation, Raster } from './elevation.ts';
import { geographicCrs, projectedCrs } from './geo/crs.ts';
import { groundCell, pointAt, type Transform } from './geo/georeference.ts';

/** Whether its coordinates could be longitudes and latitudes, and are not just counted from its own corner. */
function fitsGlobe(transform: Transform, width: number, height: number): boolean {
  const [[west, north], [east, south]] = [pointAt(transform, 0, 0), pointAt(transform, width, height)];
  const slack = Math.abs(transform[1]) * 0.51;
  const startsAtZero = Math.abs(west) <= slack && Math.min(Math.abs(north), Math.abs(south)) <= slack;
  const isArcSeconds = Math.abs(transform[1]) < 0.001;
  return (
    west >= -360 - slack &&
    east <= 360 + slack &&
    Math.max(Math.abs(north), Math.abs(south)) <= 90 + slack &&
    (!startsAtZero || isArcSeconds)
  );
}

/** `relief` is the range of its heights in metres, or 0 if that is not known. */
function looksLikeDegrees(transform: Transform, width: number, height: number, relief: number): boolean {
  const step = Math.abs(transform[1]);
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-3;
  const isInMinutes = isWhole(step * 3600) && !isWhole(step * 1000);
  const circlesGlobe = Math.abs(step * width - 360) <= step;
  // As metres, it would be a spike.
  const isTooSteep = relief > step * Math.max(width, height) * (step < 1 ? 0.5 : step === 1 ? 20 : Infinity);
  return step < 0.01 || isInMinutes || circlesGlobe || isTooSteep;
}

type Cell = Pick<Elevation, 'cellSize' | 'georeference' | 'warnings'> & { isAssumed: boolean };

export function cellOf({ width, height, georeference, cellSize }: Raster, relief: number): Cell {
  if (!georeference) return { cellSize, isAssumed: false, warnings: [] };
  const { transform, crs } = georeference;
  const mayBeDegrees = !crs && fitsGlobe(transform, width, height);
  const inDegrees = mayBeDegrees && looksLikeDegrees(transform, width, height, relief);
  const system = crs ?? (inDegrees ? geographicCrs(4326) : undefined);
  const size = cellSize ?? groundCell(transform, system ?? projectedCrs(), width, height);
  if (!size.every((metres) => metres > 0 && metres < 1e9))
    return {
      isAssumed: false,
      warnings: ['Its georeference gives its cells no size on the ground, so it was left out.'],
    };
  const step = Number(Math.abs(transform[1]).toPrecision(4));
  const doubt = `It names no coordinate system, so its cell size of ${step} is assumed to be in`;
  return {
    cellSize: size,
    georeference: { transform, crs: system },
    isAssumed: !crs && !cellSize,
    warnings: cellSize
      ? []
      : inDegrees
        ? [`${doubt} degrees.`]
        : mayBeDegrees && step <= 1
          ? [`${doubt} metres, not degrees.`]
          : [],
  };
}
