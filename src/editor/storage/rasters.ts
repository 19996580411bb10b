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

/** Those that this tab has seen to be in storage. */
const stored = new Map<string, Promise<unknown>>();

/** The graph's text with a reference in place of each raster, and a promise that those are in storage. */
export function textForStorage(graph: Graph): { text: string; ready: Promise<unknown> } {
  const writes: Promise<unknown>[] = [];
  const light = produce(graph, (draft) => {
    for (const [scope, { nodes }] of allScopes(graph).entries()) {
      for (const [id, { params = {} }] of Object.entries(nodes)) {
        for (const [name, value] of Object.entries(params)) {
          if (!isRaster(value)) continue;
          const key = PREFIX + fingerprintOf(value);
          setParam(allScopes(draft)[scope].nodes[id], name, key);
          if (!stored.has(key)) stored.set(key, database.setItem(key, value));
          writes.push(
            stored
              .get(key)
              ?.catch((error: unknown) => stored.delete(key) && Promise.reject(error)) as Promise<unknown>,
          );
        }
      }
    }
  });
  return { text: writeGraph(light, registry), ready: Promise.all(writes) };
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
