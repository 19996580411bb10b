// Tabs of the editor, and projects to put in their storage.
import { newGraph } from '../../src/graph/edits.ts';
import { frozen, pass } from './browser.ts';

export const FILES = [
  'storage/persistence',
  'storage/ports',
  'storage/projects',
  'library/store',
  'projects/actions',
  'projects/autosave',
  'projects/backups',
  'projects/crash-guard',
  'projects/opening',
  'projects/saving',
  'projects/startup',
];
export const PEAK = 'project:mxvi3n4a-dgdexd-a9wp69';
export const RASTER_KEY = 'raster:b2fdc33d0749defe4479ad8c1d3ad059';
export const RASTER = frozen('storage-projects')[RASTER_KEY];

export async function start(browser, options) {
  const tab = await browser.open(FILES, options);
  await tab.startStorage();
  await pass();
  return tab;
}

export function reload(browser, tab, options) {
  tab.close();
  return start(browser, { ...options, sessionStorage: tab.sessionStorage });
}

export const setSeed = (tab, seed) => tab.edit((graph) => (graph.seed = seed));
export const saveSeed = (tab, seed) => setSeed(tab, seed) && pass();
export const seedIn = ({ text }) => JSON.parse(text).seed;
export const textOf = (seed, nodes) => JSON.stringify({ ...newGraph(nodes), seed });
export const project = (seed, rest) => ({ text: textOf(seed), name: `seed ${seed}`, served: false, ...rest });
export const heightmap = () => ({ type: 'import.heightmap', params: { raster: RASTER } });
export const failing = (error, operation, prefix) => (tried, key) =>
  tried === operation && key.startsWith(prefix) && error();

/** The result of work that needs time to pass. */
export const act = async (work) => (await Promise.all([work, pass()]))[0];
