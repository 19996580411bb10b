// SRTM's HGT: a square of big-endian 16-bit metres, with no header.
import { TerraloomError } from '../../graph/errors.ts';
import type { FileContext } from '../codec.ts';
import {
  checkRasterSize,
  markMissing,
  metresOf,
  type Elevation,
  type ReadOptions,
} from '../read/elevation.ts';
import { unpackSamples } from '../read/raw.ts';

/** A tile is one degree across, and its name gives the latitude of its south edge. */
export function read(bytes: Uint8Array, _options: ReadOptions, { name }: FileContext): Elevation {
  const side = Math.sqrt(bytes.length / 2);
  if (!Number.isInteger(side))
    throw new TerraloomError(
      `The HGT file is cut off: its ${bytes.length} bytes are no square of 16-bit samples.`,
    );
  checkRasterSize(side, side);
  const data = unpackSamples(bytes, 'int16', 'big');
  markMissing(data, -32768);
  const [, half, degrees] = /([ns])(\d\d)[ew]\d{3}[^/\\]*$/i.exec(name) ?? [];
  const latitude = half ? (half.toLowerCase() === 's' ? -1 : 1) * Number(degrees) + 0.5 : 0;
  const warnings = half
    ? []
    : ['Its name gives no latitude, as N46E008.hgt does, so its cells are taken to be as at the equator.'];
  return {
    format: 'SRTM HGT',
    width: side,
    height: side,
    data,
    cellSize: metresOf([1 / (side - 1), 1 / (side - 1)], latitude),
    warnings,
  };
}
