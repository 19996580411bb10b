// Writes a world as tiles, one at a time, so that memory depends on the tile alone. A run that was stopped resumes.
import { readdir, readFile, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { registry } from '../../nodes/index.ts';
import { part } from '../engine/control.ts';
import { encode } from '../export/encode.ts';
import { exportFrame } from '../export/export.ts';
import { frameOfTile, listTiles, type Tile } from '../export/layout.ts';
import type { ExportReport, TileOptions } from '../export/options.ts';
import {
  addToReport,
  holdWorlds,
  jobOf,
  jsonFile,
  nameOfTile,
  newManifest,
  newReport,
  planTiles,
  searchesRange,
  sharedRange,
  type Manifest,
} from '../export/tiles.ts';
import { withExtension } from '../formats/names.ts';
import type { Graph } from '../graph/document.ts';
import { engine } from '../workers/engine.ts';
import { checkOutputs, writeExported } from './export-options.ts';
import { writeAtomically } from './files.ts';
import { checkNotInputs } from './inputs.ts';
import { digestOf } from './world-store.ts';

export interface Tiling extends TileOptions {
  /** Only this one, and no manifest. */
  tile?: Tile;
  /** Only the manifest. */
  manifest?: boolean;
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

export async function writeTiles(
  graph: Graph,
  out: string,
  wanted: Tiling,
): Promise<ExportReport & { summary: string }> {
  const options = { ...wanted, carryGraph: false };
  const planned = planTiles(graph, options, registry);
  const { tiles, tile: only } = options;
  const todo = options.manifest ? [] : only ? [only] : listTiles(tiles);
  const manifestPath = withExtension(out, 'tiles.json');
  await checkOutputs(
    todo.map((tile) => nameOfTile(out, tile, options)),
    options,
  );
  if (!only) await checkNotInputs([manifestPath]);

  const job = jobOf(planned, options, registry);
  const earlier = only ? undefined : await earlierManifest(manifestPath, job);
  const searching = searchesRange(options) && !earlier;
  const start = searching ? 0.4 : 0;
  const release = options.manifest && !searching ? undefined : await holdWorlds(engine, planned, options);
  const range = earlier?.range ?? (await sharedRange(engine, planned, part(options, 0, start)));
  const manifest = newManifest(basename(out), planned, options, { job, range });
  const { files } = manifest;
  for (const [index, entry] of files.entries()) entry.sha256 = earlier?.files[index]?.sha256;
  const writeManifest = (): Promise<void> => writeAtomically(manifestPath, jsonFile(manifest));
  if (!only)
    await removeDrafts(dirname(out), new Set([basename(manifestPath), ...files.map(({ file }) => file)]));

  const report = newReport(planned, options, range);
  let kept = 0;
  for (const [done, tile] of todo.entries()) {
    const [path, entry] = [nameOfTile(out, tile, options), files[tile[1] * tiles + tile[0]]];
    const existing = entry.sha256 && (await readFile(path).catch(() => undefined));
    if (existing && digestOf(existing).toString('hex') === entry.sha256) {
      kept++;
      continue;
    }
    const control = part(part(options, start, 1), done / todo.length, (done + 1) / todo.length);
    const exported = await exportFrame(
      engine,
      planned,
      { ...control, ...frameOfTile(planned.layout, tile), range },
      encode,
    );
    await writeExported(path, exported);
    addToReport(report, exported, todo.length);
    entry.sha256 = digestOf(exported.bytes).toString('hex');
    // With thousands of tiles, listing each as it is done would take longer than making them.
    if (!only && (tiles <= 32 || tile[0] === tiles - 1)) await writeManifest();
  }
  release?.();
  if (!only) await writeManifest();
  const written = `${todo.length - kept} tiles${kept > 0 ? ` (${kept} were there already)` : ''} and ${manifestPath}`;
  return {
    ...report,
    summary: only ? nameOfTile(out, only, options) : options.manifest ? manifestPath : written,
  };
}
