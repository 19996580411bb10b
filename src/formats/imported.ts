// From a file's heights to the node that holds them.
import { DEFAULT_OUTPUT, OUTPUT, type Graph, type World } from '../graph/document.ts';
import { newGraph } from '../graph/edits.ts';
import { TerraloomError } from '../graph/errors.ts';
import { NODE_PITCH } from '../graph/layout.ts';
import { stemOf } from './names.ts';
import { packRaster } from './packing.ts';
import { summarise, type Elevation, type Summary } from './read/elevation.ts';
import { regridded, type Georeference } from './read/geo/georeference.ts';
import type { HeightRange } from './surface.ts';

export interface Imported {
  /** Of a node of type "import.heightmap" whose heights run from 0 to 1. */
  params: { raster: string; low: number; high: number; cell: number };
  /** As far as the file says: the world in which it has its true size, and the values that go with that. */
  trueScale?: { world: Partial<World>; low: number; high: number };
  label: string;
  warnings: string[];
}

export const IMPORT = 'import.heightmap';
/** Its newest. This layer cannot ask the registry, so a test does. */
export const IMPORT_VERSION = 2;

/** The values of black and white, for a map that has no unit. One that a program made, and no reader, need not name its `unit`. */
export function nominalRange(
  { white, unit, cellSize }: Elevation,
  { min, max }: Summary,
): HeightRange | undefined {
  if (white !== undefined) return [0, white];
  return !unit && !cellSize && (min ?? 0) >= 0 && (max ?? 0) <= 1 ? [0, 1] : undefined;
}

/** Of samples `spacing` metres apart, whose first is `offset` metres east and south of the map's first. */
export function georeferenceOfSamples(
  { georeference, cellSize }: Elevation,
  spacing: readonly number[],
  offset: readonly number[],
): Georeference | undefined {
  if (!georeference || !cellSize) return undefined;
  const cells = spacing.map((metres, axis) => metres / cellSize[axis]);
  const corner = offset.map((metres, axis) => metres / cellSize[axis] + (1 - cells[axis]) / 2);
  return { ...georeference, transform: regridded(georeference.transform, corner, cells) };
}

export function summaryOfLand({ data }: Elevation): Summary & { min: number; max: number } {
  const { min, max, ...rest } = summarise(data);
  if (min === null || max === null) throw new TerraloomError('Every cell of the file is marked as missing.');
  return { min, max, ...rest };
}

export function describeMissing({ missing }: Summary): string[] {
  return missing > 0 ? [`${missing} missing cells were filled from the land around them.`] : [];
}

/** Height 0 is sea level, or the lowest point if that is lower. Levels with no metres keep their black and white. */
function trueScaleOf(
  elevation: Elevation,
  summary: Summary & { min: number; max: number },
): Imported['trueScale'] {
  const { width, height, cellSize, whiteRange } = elevation;
  const size = cellSize && {
    size: Number(Math.max(0.001, (width - 1) * cellSize[0], (height - 1) * cellSize[1]).toPrecision(7)),
  };
  const white = nominalRange(elevation, summary)?.[1];
  if (white !== undefined && !(whiteRange && whiteRange[1] > whiteRange[0]))
    return size && { world: size, low: 0, high: white };
  const [min, max] = whiteRange ?? [summary.min, summary.max];
  const [floor, top] = [Math.min(0, Math.floor(min)), Math.max(1, Math.ceil(max))];
  const [low, high] = [floor, top].map((metres) =>
    white === undefined ? metres : (white * (metres - min)) / (max - min),
  );
  return { world: { ...size, height: top - floor, seaLevel: Math.abs(floor) / (top - floor) }, low, high };
}

export function importOf(elevation: Elevation, name: string): Imported {
  const { cellSize } = elevation;
  const summary = summaryOfLand(elevation);
  const { min, max } = summary;
  const [low, high] = nominalRange(elevation, summary) ?? [min, max > min ? max : min + 1];
  return {
    params: {
      raster: packRaster(elevation),
      low,
      high,
      cell: cellSize ? Number((cellSize[1] / cellSize[0]).toPrecision(7)) : 1,
    },
    trueScale: trueScaleOf(elevation, summary),
    label: stemOf(name),
    warnings: [...elevation.warnings, ...describeMissing(summary)],
  };
}

/** At the file's true scale, where it has one. */
export function importedGraph({ params, trueScale, label }: Imported): Graph {
  const { world, ...range } = trueScale ?? {};
  const graph = newGraph({
    map: { type: IMPORT, version: IMPORT_VERSION, label, params: { ...params, ...range }, position: [0, 0] },
    [DEFAULT_OUTPUT]: { type: OUTPUT, inputs: { in: 'map' }, position: [NODE_PITCH[0], 0] },
  });
  return { ...graph, version: 2, world: { ...graph.world, ...world } };
}
