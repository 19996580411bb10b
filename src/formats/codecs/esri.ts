// ESRI ASCII grids.
import { extent } from '../../kernels/math/arithmetic.ts';
import { joinBytes, type Bytes } from '../bytes.ts';
import type { Surface } from '../surface.ts';
import { textRows } from '../text-rows.ts';

export { readEsri as read } from '../read/text-grids.ts';

export function writeMetres(surface: Surface): Bytes {
  const {
    width,
    height,
    data,
    spacing: [dx, dy],
    origin,
  } = surface;
  const header = {
    ncols: width,
    nrows: height,
    xllcorner: origin[0] - dx / 2,
    yllcorner: dy / 2 - origin[1] - height * dy,
    ...(dx === dy ? { cellsize: dx } : { dx, dy }),
    NODATA_value: extent(data)[0] > -9999 ? -9999 : -3.4e38,
  };
  return joinBytes([...Object.entries(header).map((entry) => `${entry.join(' ')}\n`), ...textRows(surface)]);
}
