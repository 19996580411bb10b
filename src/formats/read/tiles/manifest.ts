// The manifests of Terraloom's own exports: NAME.tiles.json and NAME.kit.json.
import * as z from 'zod/mini';
import { quote, TerraloomError } from '../../../graph/errors.ts';
import { extensionOf } from '../../names.ts';
import { flipRows } from '../../surface.ts';
import type { Raster } from '../elevation.ts';
import { placeCells } from './grid.ts';
import { checkJoinedSize, mosaicOf, type Tile } from './mosaic.ts';

const [positive, index] = [z.number().check(z.positive()), z.int().check(z.minimum(0))];
const shared = { sharedEdges: z.boolean(), firstRow: z.enum(['north', 'south']), tiles: positive };

const TILES = z.object({
  format: z.literal('terraloom-tiles'),
  ...shared,
  size: positive,
  width: z.optional(positive),
  height: z.optional(positive),
  region: z.optional(z.object({ size: z.tuple([positive, positive]) })),
  world: z.object({ size: positive, height: positive }),
  range: z.tuple([z.number(), z.number()]),
  files: z.array(z.object({ x: index, y: index, file: z.string() })),
});

const KIT = z.object({
  format: z.literal('terraloom-kit'),
  ...shared,
  samples: z.tuple([positive, positive]),
  spacing: z.tuple([positive, positive]),
  levels: z.tuple([z.number(), z.number()]),
  files: z.array(z.object({ x: index, y: index, heights: z.string() })),
});

export interface Manifest {
  /** Of one tile. */
  width: number;
  overlap: number;
  southFirst: boolean;
  cellSize: [east: number, south: number];
  /** Metres of black and white. */
  levels: [black: number, white: number];
  files: { x: number; y: number; file: string }[];
}

function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function parseManifest(text: string, name: string): Manifest {
  const { data } = z.safeParse(z.union([TILES, KIT]), jsonOf(text));
  if (!data)
    throw new TerraloomError(
      `${quote(name)} is not the manifest of a Terraloom export, or has been changed.`,
    );
  const overlap = Number(data.sharedEdges);
  const samples = 'samples' in data ? data.samples : [data.width ?? data.size, data.height ?? data.size];
  const [width, height] = samples.map((side) => data.tiles * (side - overlap) + overlap);
  checkJoinedSize(width, height);
  const layout = { width: samples[0], overlap, southFirst: data.firstRow === 'south' };
  if ('samples' in data)
    return {
      ...layout,
      cellSize: data.spacing,
      levels: data.levels,
      files: data.files.map(({ x, y, heights }) => ({ x, y, file: heights })),
    };
  const { world, files, region: { size: [across, down] } = { size: [1, 1] } } = data;
  const [black, white] = extensionOf(files[0]?.file ?? '') === 'r32' ? [0, 1] : data.range;
  return {
    ...layout,
    cellSize: [(world.size * across) / (width - 1), (world.size * down) / (height - 1)],
    levels: [black * world.height, white * world.height],
    files,
  };
}

/** `tiles` are in the order of the manifest's files. */
export function joinByManifest(tiles: readonly Tile[], manifest: Manifest): Raster {
  const { files, overlap, southFirst, cellSize, levels } = manifest;
  if (southFirst) for (const { data, width } of tiles) flipRows(data, width);
  const joined = mosaicOf(
    placeCells(
      tiles.map((tile, at) => ({ ...files[at], tile })),
      overlap,
    ),
  );
  // An .r32 has heights as they were computed, which may go beyond 0 to 1.
  return {
    ...joined,
    white: extensionOf(tiles[0].name) === 'r32' ? 1 : joined.white,
    cellSize,
    whiteRange: levels,
  };
}
