// Imported heightmaps are stored once, under their fingerprints, and stored graphs only name them.
import { produce } from 'immer';
import { registry } from '../../../nodes/index.ts';
import type { Graph } from '../../graph/document.ts';
import { allScopes, setParam } from '../../graph/edits.ts';
import { fingerprintOf, isRaster } from '../../graph/forms/raster.ts';
import { writeGraph } from '../../graph/write.ts';
import { database } from './database.ts';

const PREFIX = 'raster:';
const REFERENCE = /"raster:[\da-f]{32}"/g;

/** Those that this tab has put in storage. */
const stored = new Set<string>();

function rastersIn(graph: Graph): { scope: number; id: string; name: string; raster: string }[] {
  return allScopes(graph).flatMap(({ nodes }, scope) =>
    Object.entries(nodes).flatMap(([id, { params = {} }]) =>
      Object.entries(params).flatMap(([name, raster]) =>
        isRaster(raster) ? { scope, id, name, raster } : [],
      ),
    ),
  );
}

export function keyOf(raster: string): string {
  return PREFIX + fingerprintOf(raster);
}

/** The graph's text with a reference in place of each raster. */
export function textForStorage(graph: Graph): string {
  const light = produce(graph, (draft) => {
    for (const { scope, id, name, raster } of rastersIn(graph))
      setParam(allScopes(draft)[scope].nodes[id], name, keyOf(raster));
  });
  return writeGraph(light, registry);
}

export async function storeRaster(raster: string): Promise<void> {
  const key = keyOf(raster);
  if (stored.has(key)) return;
  // Marked before the write ends, or a sweep in the meantime would take it for unused.
  stored.add(key);
  await database.setItem(key, raster).catch((error: unknown) => {
    stored.delete(key);
    throw error;
  });
}

/** Call before the graph's text is stored. */
export async function storeRasters(graph: Graph): Promise<void> {
  for (const { raster } of rastersIn(graph)) await storeRaster(raster);
}

/** The keys of those that a stored graph names. */
export function rasterKeysIn(text: string): string[] {
  return (text.match(REFERENCE) ?? []).map((reference) => reference.slice(1, -1));
}

/** The text of a whole graph file again. */
export async function textFromStorage(text: string): Promise<string> {
  const rasters = new Map<string, string | null>();
  for (const reference of new Set(text.match(REFERENCE)))
    rasters.set(reference, await database.getItem<string>(reference.slice(1, -1)));
  // A heightmap that is gone leaves its node empty, and the rest of the graph whole.
  return text.replaceAll(REFERENCE, (reference) => JSON.stringify(rasters.get(reference) ?? ''));
}

export function isInUse(key: string): boolean {
  return stored.has(key);
}
