// Writes a kit's files into the folder of its heightmap.
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { registry } from '../../nodes/index.ts';
import { filesOfTile, namesInKit, planKit } from '../export/kit/plan.ts';
import { listTiles } from '../export/layout.ts';
import type { ExportReport, KitOptions } from '../export/options.ts';
import { stemOf } from '../formats/names.ts';
import type { Graph } from '../graph/document.ts';
import { exportKit } from '../index.ts';
import { checkOutputs } from './export-options.ts';
import { writeAtomically } from './files.ts';
import { checkNotInputs } from './inputs.ts';

/** From the built command, in dist/node. */
const ADD_ON = '../../blender/terraloom_import.py';

export async function writeKitFiles(
  graph: Graph,
  out: string,
  wanted: KitOptions,
): Promise<ExportReport & { summary: string }> {
  const options = { ...wanted, name: stemOf(out) };
  const pathOf = (name: string): string => join(dirname(out), name);
  const kit = planKit(graph, options, registry);
  const paths = namesInKit(kit).map(pathOf);
  await checkNotInputs(paths);
  await checkOutputs(
    listTiles(kit.options.tiles).map((tile) => pathOf(filesOfTile(kit, tile).heights)),
    kit.options,
  );
  const report = await exportKit(graph, options, (name, bytes) => writeAtomically(pathOf(name), bytes));
  return { ...report, summary: `${paths.length} files, which ${pathOf(kit.settings)} describes` };
}

export function addOnPath(): string {
  return fileURLToPath(new URL(ADD_ON, import.meta.url));
}
