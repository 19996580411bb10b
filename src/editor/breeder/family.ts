// Generating a family: many executions of one terrain, as heightmaps in one zip file.
import { Zip, ZipPassThrough } from 'fflate';
import { engine } from '../../engine/instance.ts';
import type { Control } from '../../engine/pool/pool.ts';
import { renderGraph } from '../../engine/render.ts';
import { memberName } from '../../formats/heightmap.ts';
import type { Graph } from '../../graph/document.ts';

/** The same files as `terraloom render --count` writes. */
export async function zipFamily(
  graph: Graph,
  count: number,
  size: number,
  { signal, onProgress }: Control,
): Promise<Blob> {
  // Blobs, since a browser can move those to disk.
  const parts: Blob[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    parts.push(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  });
  for (let index = 0; index < count; index++) {
    const heightmap = await renderGraph(engine, graph, { size, seed: graph.seed + index, signal });
    const file = new ZipPassThrough(memberName('terrain.png', index, count));
    zip.add(file);
    file.push((await engine.encode(heightmap, { format: 'png' }, { signal })).bytes, true);
    onProgress?.((index + 1) / count);
  }
  zip.end();
  return new Blob(parts);
}
