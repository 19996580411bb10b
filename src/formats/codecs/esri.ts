// ESRI ASCII grids.
import { extent } from '../../kernels/math/arithmetic.ts';
import { joinBytes, type Bytes } from '../bytes.ts';
import type { Surface } from '../surface.ts';
import { textRows } from '../text-rows.ts';

export { readEsri as read } from '../read/text-grids.ts';

/** The file cannot name a coordinate system, so a map keeps its place only if that is in metres, with north up. */
function cornerOf({ spacing: [dx, dy], origin, georeference }: Surface): [west: number, north: number] {
  const [x = 0, across, , y = 0, , down] = georeference?.transform ?? [];
  return across === dx && down === -dy ? [x, y] : [origin[0] - dx / 2, dy / 2 - origin[1]];
}

export function writeMetres(surface: Surface): Bytes {
  const {
    width,
    height,
    data,
    spacing: [dx, dy],
  } = surface;
  const [west, north] = cornerOf(surface);
  const header = {
    ncols: width,
    nrows: height,
    xllcorner: west,
    yllcorner: north - height * dy,
    ...(dx === dy ? { cellsize: dx } : { dx, dy }),
    NODATA_value: extent(data)[0] > -9999 ? -9999 : -3.4e38,
  };
  return joinBytes([...Object.entries(header).map((entry) => `${entry.join(' ')}\n`), ...textRows(surface)]);
}
