// A lineage as it is stored: its imported heightmaps are only named, since the browser holds each of those once.
import { registry } from '../../../nodes/index.ts';
import type { Assets } from '../../evolve/landscape/genome.ts';
import { TerraloomError } from '../../graph/errors.ts';
import { readGraphText } from '../../graph/read.ts';
import { database } from '../storage/database.ts';
import { keyOf, storeRaster, storeRasters, textForStorage, textFromStorage } from '../storage/rasters.ts';
import type { Lineage } from './lineage.ts';

async function lighten(text: string): Promise<string> {
  if (!text.includes('"raster ')) return text;
  const graph = readGraphText(text, registry);
  await storeRasters(graph);
  return textForStorage(graph);
}

async function eachAsset(assets: Assets, change: (asset: string) => Promise<string>): Promise<Assets> {
  return Object.fromEntries(
    await Promise.all(Object.entries(assets).map(async ([name, asset]) => [name, await change(asset)])),
  );
}

async function storeAsset(raster: string): Promise<string> {
  if (raster === '') return raster;
  await storeRaster(raster);
  return keyOf(raster);
}

/** Empty where the heightmap is gone, which the landscapes that need it then say. */
async function readAsset(key: string): Promise<string> {
  return (key && (await database.getItem<string>(key))) ?? '';
}

async function convert(lineage: Lineage, text: typeof lighten, asset: typeof storeAsset): Promise<Lineage> {
  switch (lineage.kind) {
    case 'programme':
      return lineage;
    case 'graph':
      return { ...lineage, text: await text(lineage.text) };
    case 'landscape': {
      const reference = lineage.reference && {
        ...lineage.reference,
        text: await text(lineage.reference.text),
      };
      return { ...lineage, reference, assets: await eachAsset(lineage.assets, asset) };
    }
    default:
      throw new TerraloomError('It is from a newer Terraloom.');
  }
}

const lightened = new WeakMap<Lineage, Lineage>();

export async function lineageForStorage(lineage: Lineage): Promise<Lineage> {
  const light = lightened.get(lineage) ?? (await convert(lineage, lighten, storeAsset));
  lightened.set(lineage, light);
  return light;
}

export function lineageFromStorage(stored: Lineage): Promise<Lineage> {
  return convert(stored, textFromStorage, readAsset);
}
