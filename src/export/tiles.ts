// A world cut into tiles: their places, their names, and the manifest that lists them.
import { withSuffix } from '../formats/names.ts';
import type { HeightRange } from '../formats/surface.ts';
import type { Graph, World } from '../graph/document.ts';
import { TerraloomError } from '../graph/errors.ts';
import type { Registry } from '../graph/registry.ts';
import type { Region } from '../kernels/sampling/area.ts';
import { isWhole } from './contents.ts';
import { engineSettings, planExport, type ExportPlan } from './export.ts';
import type { Exported, ExportOptions } from './options.ts';
import { isSouthFirst } from './presets.ts';

/** Counted from 0 in the north-west. */
export type Tile = [x: number, y: number];

export interface TileOptions extends ExportOptions {
  /** Tiles a side. `size` is that of one. */
  tiles: number;
}

export interface Manifest {
  format: 'terraloom-tiles';
  version: 1;
  /** Names the graph and all the options that the tiles depend on. */
  job: string;
  tiles: number;
  size: number;
  sharedEdges: true;
  firstRow: 'north' | 'south';
  world: World;
  range: HeightRange;
  settings: Exported['settings'];
  /** A tile's checksum is listed once its file is whole. */
  files: { x: number; y: number; file: string; sha256?: string }[];
}

/** As `planExport`, for a file that is to be cut up. */
export function planTiles(graph: Graph, options: TileOptions, registry: Registry): ExportPlan {
  const planned = planExport(graph, options, registry);
  if (isWhole(planned.content))
    throw new TerraloomError(
      'A tile map or a volume is written in one file, without --tiles. For its neighbours, --set its chunk or plot.',
    );
  if (planned.content === 'markers')
    throw new TerraloomError('Markers are not cut into tiles. Write them in one file, without --tiles.');
  return planned;
}

/** Row by row. */
export function listTiles(tiles: number): Tile[] {
  return Array.from({ length: tiles * tiles }, (_, index) => [index % tiles, Math.floor(index / tiles)]);
}

export function regionOfTile([x, y]: Tile, tiles: number): Region {
  return { x: x / tiles, y: y / tiles, size: 1 / tiles };
}

/** Unity's Terrain Tools count tiles from the south, and name them otherwise. */
export function nameOfTile(name: string, [x, y]: Tile, { tiles, preset }: TileOptions): string {
  return withSuffix(name, preset === 'unity' ? `_${x}_${tiles - 1 - y}` : `_x${x}_y${y}`);
}

/** With no checksums yet. `name` is the one that the tiles' names are made from, without its folder. */
export function newManifest(
  {
    name,
    job,
    range,
    world,
    isLand,
  }: { name: string; isLand: boolean } & Pick<Manifest, 'job' | 'range' | 'world'>,
  options: TileOptions,
): Manifest {
  const { tiles, size } = options;
  return {
    format: 'terraloom-tiles',
    version: 1,
    job,
    tiles,
    size,
    sharedEdges: true,
    firstRow: isSouthFirst(options) ? 'south' : 'north',
    world,
    range,
    settings: isLand ? engineSettings(options, size, world.size / tiles, range, world) : undefined,
    files: listTiles(tiles).map(([x, y]) => ({ x, y, file: nameOfTile(name, [x, y], options) })),
  };
}
