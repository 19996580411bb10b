// Writes a world as tiles, one at a time, so that memory depends on the tile alone.
import { readdir, readFile, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { registry } from '../../nodes/index.ts';
import { part } from '../engine/control.ts';
import { checkOptions } from '../engine/options.ts';
import { planOutput, renderGraph } from '../engine/render.ts';
import { encode } from '../export/encode.ts';
import { exportOutput, textureOutput } from '../export/export.ts';
import type { Exported } from '../export/options.ts';
import { legalSize, usesRange } from '../export/presets.ts';
import {
  listTiles,
  nameOfTile,
  newManifest,
  planTiles,
  regionOfTile,
  type Manifest,
  type Tile,
  type TileOptions,
} from '../export/tiles.ts';
import { withExtension } from '../formats/names.ts';
import type { HeightRange } from '../formats/surface.ts';
import type { Graph } from '../graph/document.ts';
import { extent } from '../kernels/math/arithmetic.ts';
import { lerp } from '../kernels/math/scalar.ts';
import { engine } from '../workers/engine.ts';
import { writeExported } from './export-options.ts';
import { writeAtomically } from './files.ts';
import { digestOf } from './world-store.ts';

export interface Tiling extends TileOptions {
  /** Only this one, and no manifest. */
  tile?: Tile;
  /** Only the manifest. */
  manifest?: boolean;
}

/** The lowest and highest sample of all tiles, which takes a pass of its own. */
async function wholeExtent(graph: Graph, all: Tile[], options: Tiling, job: string): Promise<HeightRange> {
  const stored = await engine.store?.get(job);
  if (stored) return [Number(stored.low), Number(stored.high)];
  let [low, high] = [Infinity, -Infinity];
  for (const [done, tile] of all.entries()) {
    const control = part(options, done / all.length, (done + 1) / all.length);
    const [min, max] = extent(
      (await renderGraph(engine, graph, { ...control, region: regionOfTile(tile, options.tiles) })).data,
    );
    [low, high] = [Math.min(low, min), Math.max(high, max)];
  }
  await engine.store?.put(job, { low, high });
  return [low, high];
}

async function earlierManifest(path: string, job: string): Promise<Manifest | undefined> {
  const manifest = await readFile(path, 'utf8')
    .then((text) => JSON.parse(text) as Manifest | null)
    .catch(() => undefined);
  return manifest?.job === job && Array.isArray(manifest.files) ? manifest : undefined;
}

/** What a run that was killed left half written. */
async function removeDrafts(folder: string, names: ReadonlySet<string>): Promise<void> {
  for (const name of await readdir(folder))
    if (names.has(/^\.(.*)\.\w+\.tmp$/.exec(name)?.[1] ?? '')) await rm(join(folder, name), { force: true });
}

export interface WrittenTiles extends Pick<Exported, 'size' | 'range' | 'clipped' | 'extent' | 'settings'> {
  summary: string;
}

/** `graph` must be valid, and have the seed that is wanted. */
export async function writeTiles(graph: Graph, out: string, wanted: Tiling): Promise<WrittenTiles> {
  checkOptions(wanted);
  const { output, isLand } = planTiles(graph, wanted, registry);
  const options = { ...wanted, size: legalSize(wanted.preset, wanted.size), carryGraph: false };
  const { tiles, size, format, preset, error, tile: only } = options;
  const all = listTiles(tiles);
  const { plan, source } = planOutput(graph, output, registry);
  const texture = planOutput(graph, textureOutput(graph, output, format) ?? output, registry).source;
  const keys = [source, texture].map(({ step, port }) => [plan.steps[step].key, port]);
  const job = digestOf(JSON.stringify([keys, tiles, size, format, options.range, preset, error])).toString(
    'hex',
    0,
    16,
  );
  const manifestPath = withExtension(out, 'tiles.json');
  const earlier = only ? undefined : await earlierManifest(manifestPath, job);
  const searching = options.range === 'auto' && usesRange(options) && !earlier;
  const start = searching ? 0.4 : 0;
  // Held here, so that no world node is dropped from the cache between two tiles and built again.
  const release =
    options.manifest && !searching
      ? undefined
      : await engine.hold(plan, [source.step, texture.step], part(options, 0, 0));
  const given = options.range === 'auto' ? undefined : options.range;
  const range =
    earlier?.range ??
    (searching ? await wholeExtent(graph, all, part(options, 0, start), job) : (given ?? [0, 1]));
  const manifest = newManifest({ name: basename(out), job, range, world: graph.world, isLand }, options);
  const { files, settings } = manifest;
  for (const [index, entry] of files.entries()) entry.sha256 = earlier?.files[index]?.sha256;
  const writeManifest = (): Promise<void> =>
    writeAtomically(manifestPath, `${JSON.stringify(manifest, null, 2)}\n`);
  if (!only)
    await removeDrafts(dirname(out), new Set([basename(manifestPath), ...files.map(({ file }) => file)]));

  const todo = options.manifest ? [] : only ? [only] : all;
  const result = { size, range, settings, clipped: 0, extent: [Infinity, -Infinity] as [number, number] };
  let kept = 0;
  for (const [done, tile] of todo.entries()) {
    const [path, entry] = [nameOfTile(out, tile, options), files[tile[1] * tiles + tile[0]]];
    const existing = entry.sha256 && (await readFile(path).catch(() => undefined));
    if (existing && digestOf(existing).toString('hex') === entry.sha256) {
      kept++;
      continue;
    }
    const control = part(
      options,
      lerp(start, 1, done / todo.length),
      lerp(start, 1, (done + 1) / todo.length),
    );
    const exported = await exportOutput(
      engine,
      graph,
      { ...control, range, region: regionOfTile(tile, tiles) },
      encode,
    );
    await writeExported(path, exported);
    result.clipped += exported.clipped / todo.length;
    result.extent = [
      Math.min(result.extent[0], exported.extent[0]),
      Math.max(result.extent[1], exported.extent[1]),
    ];
    entry.sha256 = digestOf(exported.bytes).toString('hex');
    // With thousands of tiles, listing each as it is done would take longer than making them.
    if (!only && (tiles <= 32 || tile[0] === tiles - 1)) await writeManifest();
  }
  release?.();
  if (!only) await writeManifest();
  const written = `${todo.length - kept} tiles${kept > 0 ? ` (${kept} were there already)` : ''} and ${manifestPath}`;
  return {
    ...result,
    summary: only ? nameOfTile(out, only, options) : options.manifest ? manifestPath : written,
  };
}
