// Applies what one file says of itself: its missing cells, its scale, and the order of its rows and columns.
import { flipRows } from '../surface.ts';
import { markMissing, type Raster, type ReadOptions } from './elevation.ts';
import { isUsable, regridded } from './geo/georeference.ts';
import { markUndeclared } from './missing.ts';

function turnedNorthUp(raster: Raster): Raster {
  const { width, height, data, georeference } = raster;
  if (!georeference || !isUsable(georeference.transform)) return { ...raster, georeference: undefined };
  const [eastFirst, southFirst] = [georeference.transform[1] < 0, georeference.transform[5] > 0];
  if (southFirst) flipRows(data, width);
  if (eastFirst) for (let at = 0; at < data.length; at += width) data.subarray(at, at + width).reverse();
  const corner = [eastFirst ? width : 0, southFirst ? height : 0];
  const transform = regridded(georeference.transform, corner, [eastFirst ? -1 : 1, southFirst ? -1 : 1]);
  return { ...raster, georeference: { ...georeference, transform } };
}

/** In place. The result is north up, and has no `noData` left to apply; `scale` stays to say that it had one. */
export function prepare(raster: Raster, { noData }: ReadOptions): Raster {
  const { data, georeference, ceiling, scale = 1, offset = 0 } = raster;
  const unit = raster.unit ?? (georeference?.crs ?? raster.crs)?.heightUnit;
  const isScaled = scale !== 1 || offset !== 0;
  const isLevels = !isScaled && !raster.unit;
  const white = isLevels ? (raster.white ?? (georeference || unit ? undefined : ceiling)) : undefined;
  const warnings = [...raster.warnings];
  markMissing(data, raster.noData);
  if (typeof noData === 'number') markMissing(data, noData);
  if (noData === undefined && white === undefined)
    for (const marker of markUndeclared(data))
      warnings.push(
        `Cells of ${Number(marker.toPrecision(7))} are assumed to be missing, though it does not say so.`,
      );
  if (georeference && Math.abs(georeference.transform[4]) > 0.01 * Math.abs(georeference.transform[1]))
    warnings.push('Its grid is turned from north, and it is read as it is stored.');
  if (isScaled) for (let at = 0; at < data.length; at++) data[at] = data[at] * scale + offset;
  return turnedNorthUp({
    ...raster,
    white,
    unit,
    noData: undefined,
    scale: isScaled ? scale : undefined,
    warnings,
  });
}
