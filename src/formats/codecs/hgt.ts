// SRTM's HGT: a square of big-endian 16-bit metres, with no header.
import { TerraloomError } from '../../graph/errors.ts';
import type { FileContext } from '../codec.ts';
import { checkRasterSize, type Raster, type ReadOptions } from '../read/elevation.ts';
import { geographicCrs } from '../read/geo/crs.ts';
import { groundCell, northUp } from '../read/geo/georeference.ts';
import { unpackSamples } from '../read/raw.ts';

/** A tile is one degree across, and its name gives the place of its south-west sample. */
export function read(bytes: Uint8Array, _options: ReadOptions, { name }: FileContext): Raster {
  const side = Math.sqrt(bytes.length / 2);
  if (!Number.isInteger(side))
    throw new TerraloomError(
      `The HGT file is cut off: its ${bytes.length} bytes are no square of 16-bit samples.`,
    );
  checkRasterSize(side, side);
  const data = unpackSamples(bytes, 'int16', 'big');
  const [, half, latitude, hemisphere, longitude] = /([ns])(\d\d)_?([ew])(\d{3})[^/\\]*$/i.exec(name) ?? [];
  const [south, west] = [
    Number(latitude) * (/s/i.test(half) ? -1 : 1),
    Number(longitude) * (/w/i.test(hemisphere) ? -1 : 1),
  ];
  const [step, crs] = [1 / (side - 1), geographicCrs(4326)];
  const tile = { format: 'SRTM HGT', width: side, height: side, data, unit: 1, noData: -32768 };
  if (half)
    return {
      ...tile,
      georeference: northUp(west - step / 2, south + 1 + step / 2, step, step, crs),
      warnings: [],
    };
  return {
    ...tile,
    cellSize: side > 1 ? groundCell(northUp(0, 0, step, step).transform, crs, 0, 0) : undefined,
    warnings: [
      'Its name gives no latitude, as N46E008.hgt does, so its cells are assumed to be as at the equator.',
    ],
  };
}
