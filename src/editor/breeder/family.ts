// Generating a family: many executions of one terrain, as heightmaps in one zip file.
import { Zip, ZipPassThrough } from 'fflate';
import type { Control } from '../../engine/control.ts';
import { exportOutput } from '../../export/export.ts';
import { memberName } from '../../formats/names.ts';
import type { Graph } from '../../graph/document.ts';
import { engine } from '../../workers/engine.ts';
import { encoderFor } from '../files/file-work.ts';

/** The same files as `terraloom render --count` writes. */
export async function zipFamily(
  graph: Graph,
  count: number,
  size: number,
  { signal, onProgress }: Control,
): Promise<Blob> {
  // Blobs, since a browser can move those to disk.
  const parts: Blob[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    parts.push(new Blob([piece as Uint8Array<ArrayBuffer>]));
  });
  for (let index = 0; index < count; index++) {
    const { bytes } = await exportOutput(
      engine,
      graph,
      { size, format: 'png', seed: graph.seed + index, signal },
      encoderFor(signal),
    );
    const file = new ZipPassThrough(memberName('terrain.png', index, count));
    zip.add(file);
    file.push(bytes, true);
    onProgress?.((index + 1) / count);
  }
  zip.end();
  return new Blob(parts);
}
