// From a map's values to metres or levels. What the user says overrules the file, and the file overrules a guess.
import { cellOf } from './cell-size.ts';
import { summarise, type Elevation, type Raster, type ReadOptions } from './elevation.ts';
import { meaningOf } from './height-unit.ts';
import { unitOfMetres } from './units.ts';

/** In place, on a raster that has been prepared. */
export function interpret(raster: Raster, options: ReadOptions): Elevation {
  const { format, width, height, data } = raster;
  const summary = summarise(data);
  const [min, max] = [summary.min ?? 0, summary.max ?? 0];
  const { heightRange } = options;
  const meaning = meaningOf(raster, min, max, options.unit);
  const [from, to] = meaning.white === undefined ? [min, max] : [0, meaning.white];
  const factor = heightRange
    ? to > from
      ? (heightRange[1] - heightRange[0]) / (to - from)
      : 0
    : meaning.metres;
  const [origin, base] = heightRange ? [from, heightRange[0]] : [0, 0];
  if (factor !== 1 || origin !== base)
    for (let at = 0; at < data.length; at++) data[at] = base + (data[at] - origin) * factor;
  const white = heightRange ? undefined : meaning.white;

  const given = options.cellSize;
  const cell: ReturnType<typeof cellOf> =
    given === undefined
      ? cellOf(raster, white === undefined ? Math.abs((max - min) * factor) : 0)
      : { cellSize: typeof given === 'number' ? [given, given] : [...given], isAssumed: false, warnings: [] };
  const { cellSize, georeference } = cell;
  // The system now describes these values, and no longer the file's.
  const crs = georeference?.crs && { ...georeference.crs, heightUnit: white === undefined ? 1 : undefined };
  const unitWarnings = meaning.warning && !heightRange ? [meaning.warning] : [];
  const guesses = (unit: boolean, size: boolean): Elevation['assumed'] =>
    (['unit', 'cellSize'] as const).filter((_, at) => [unit, size][at]);
  return {
    format,
    width,
    height,
    data,
    tiles: raster.tiles,
    white,
    whiteRange: white === undefined ? undefined : raster.whiteRange,
    unit: meaning.white === undefined ? unitOfMetres(Math.abs(meaning.metres)) : 'levels',
    cellSize,
    georeference: georeference && { ...georeference, crs },
    assumed: guesses(meaning.isAssumed && !heightRange, cell.isAssumed),
    doubtful: guesses(meaning.isAssumed && unitWarnings.length > 0, cell.warnings.length > 0),
    warnings: [...raster.warnings, ...unitWarnings, ...cell.warnings],
  };
}
