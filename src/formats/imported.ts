// From a file's heights to the node that holds them.
import { DEFAULT_OUTPUT, OUTPUT, type Graph, type World } from '../graph/document.ts';
import { newGraph } from '../graph/edits.ts';
import { TerraloomError } from '../graph/errors.ts';
import { NODE_PITCH } from '../graph/layout.ts';
import { stemOf } from './names.ts';
import { packRaster } from './packing.ts';
import { summarise, type Elevation, type Summary } from './read/elevation.ts';
import type { HeightRange } from './surface.ts';

export interface Imported {
  /** Of a node of type "import.heightmap" whose heights run from 0 to 1. */
  params: { raster: string; low: number; high: number; cell: number };
  /** Where the file is in metres: the world in which it has its true size, and the values that go with that. */
  trueScale?: { world: Partial<World>; low: number; high: number };
  label: string;
  warnings: string[];
}

export const IMPORT = 'import.heightmap';
/** Its newest. This layer cannot ask the registry, so a test does. */
export const IMPORT_VERSION = 2;

/** The values of black and white, for a file that has no unit: an image, or floats that keep within 0 to 1. */
export function nominalRange({ white, cellSize }: Elevation, { min, max }: Summary): HeightRange | undefined {
  if (white !== undefined) return [0, white];
  return !cellSize && (min ?? 0) >= 0 && (max ?? 0) <= 1 ? [0, 1] : undefined;
}

export function summaryOfLand({ data }: Elevation): Summary & { min: number; max: number } {
  const { min, max, ...rest } = summarise(data);
  if (min === null || max === null) throw new TerraloomError('Every cell of the file is marked as missing.');
  return { min, max, ...rest };
}

export function describeMissing({ missing }: Summary): string[] {
  return missing > 0 ? [`${missing} missing cells were filled from the land around them.`] : [];
}

export function importOf(elevation: Elevation, name: string): Imported {
  const { width, height, cellSize } = elevation;
  const summary = summaryOfLand(elevation);
  const { min, max } = summary;
  const nominal = nominalRange(elevation, summary);
  const [low, high] = nominal ?? [min, max > min ? max : min + 1];
  const [floor, top] = [Math.min(0, Math.floor(min)), Math.max(1, Math.ceil(max))];
  const size = cellSize && {
    size: Number(Math.max(0.001, (width - 1) * cellSize[0], (height - 1) * cellSize[1]).toPrecision(7)),
  };
  const world = { ...size, height: top - floor, seaLevel: Math.abs(floor) / (top - floor) };
  return {
    params: {
      raster: packRaster(elevation),
      low,
      high,
      cell: cellSize ? Number((cellSize[1] / cellSize[0]).toPrecision(7)) : 1,
    },
    trueScale: nominal ? undefined : { world, low: floor, high: top },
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
