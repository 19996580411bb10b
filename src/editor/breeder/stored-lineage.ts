// A lineage as it is stored: its imported heightmaps are only named, since the browser holds each of those once.
import { registry } from '../../../nodes/index.ts';
import { readGraphText } from '../../graph/read.ts';
import { storeRasters, textForStorage, textFromStorage } from '../storage/rasters.ts';
import type { Lineage } from './lineage.ts';

async function lighten(text: string): Promise<string> {
  if (!text.includes('"raster ')) return text;
  const graph = readGraphText(text, registry);
  await storeRasters(graph);
  return textForStorage(graph);
}

const lightened = new WeakMap<Lineage, Lineage>();

export async function lineageForStorage(lineage: Lineage): Promise<Lineage> {
  const light =
    lightened.get(lineage) ??
    (lineage.kind === 'graph' ? { ...lineage, text: await lighten(lineage.text) } : lineage);
  lightened.set(lineage, light);
  return light;
}

export async function lineageFromStorage(stored: Lineage): Promise<Lineage> {
  return stored.kind === 'graph' ? { ...stored, text: await textFromStorage(stored.text) } : stored;
}
