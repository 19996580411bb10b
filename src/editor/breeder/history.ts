// Keeps the breeder's history in the browser. Each generation is whole under a key of its own, so that tabs add to
// one history and do not write over each other's.
import { fingerprintOf } from '../../graph/forms/raster.ts';
import { notify, notifyFailure } from '../state/notices.ts';
import { database, putAside } from '../storage/database.ts';
import type { Lineage } from './lineage.ts';
import { SETTINGS, type Settings } from './settings.ts';
import { lineageForStorage, lineageFromStorage } from './stored-lineage.ts';
import { currentGeneration, useBreeder, type Generation } from './store.ts';

const SETTINGS_KEY = 'breeder';
const PREFIX = 'generation:';
const VERSION = 1;

/** A generation that stands alone: it holds its lineage, and names its parent by id. */
type Standalone = Omit<Generation, 'lineage' | 'parent'> & { lineage: Lineage; parent?: string };

interface StoredSettings extends Partial<Settings> {
  version?: number;
  /** The id of the generation on show. */
  shown?: string;
  /** The first release kept the whole history here. */
  lineages?: Lineage[];
  generations?: Omit<Generation, 'id'>[];
  current?: number;
}

/** What storage holds, as far as this tab knows. */
const written = new Map<string, { generation: Generation; lineage: Lineage }>();
let writtenSettings: string | undefined;
let mayWriteSettings = true;
let queue: Promise<unknown> = Promise.resolve();
let started = false;

function settingsText(): string {
  const state = useBreeder.getState();
  const settings = Object.keys(SETTINGS).map((name) => [name, state[name as keyof Settings]]);
  return JSON.stringify({
    version: VERSION,
    ...Object.fromEntries(settings),
    shown: currentGeneration()?.id,
  });
}

/** The settings go last, since they take the place of a first release's history. */
async function writeChanges(): Promise<void> {
  const { lineages, generations, growing } = useBreeder.getState();
  for (const generation of generations) {
    const { id, parent, ...rest } = generation;
    const [lineage, before] = [lineages[generation.lineage], written.get(id)];
    if (id === growing || (before?.generation === generation && before.lineage === lineage)) continue;
    await database.setItem(PREFIX + id, {
      version: VERSION,
      ...rest,
      lineage: await lineageForStorage(lineage),
      parent: parent === undefined ? undefined : generations[parent].id,
    });
    written.set(id, { generation, lineage });
  }
  const remembered = new Set(generations.map(({ id }) => id));
  for (const id of written.keys()) {
    if (remembered.has(id)) continue;
    await database.removeItem(PREFIX + id);
    written.delete(id);
  }
  const text = settingsText();
  if (text === writtenSettings || !mayWriteSettings) return;
  await database.setItem(SETTINGS_KEY, JSON.parse(text));
  writtenSettings = text;
}

function writeSoon(): void {
  queue = queue
    .then(writeChanges)
    .catch((error: unknown) => notifyFailure("This browser is not keeping the breeder's history.", error));
}

/** After what is there, so that no index changes. One whose parent has been forgotten starts a tree of its own. */
function append(records: readonly Standalone[]): void {
  if (records.length === 0) return;
  const state = useBreeder.getState();
  const [lineages, generations] = [[...state.lineages], [...state.generations]];
  for (const record of records) {
    if (generations.some(({ id }) => id === record.id)) continue;
    const known = lineages.findIndex(({ id }) => id === record.lineage.id);
    const parent = generations.findIndex(({ id }) => id === record.parent);
    const { parent: _, ...rest } = record;
    generations.push({
      ...rest,
      lineage: known < 0 ? lineages.push(record.lineage) - 1 : known,
      ...(parent >= 0 && { parent }),
    });
  }
  useBreeder.setState({ lineages, generations });
}

async function readRecord(key: string, read: Map<string, Promise<Lineage>>): Promise<Standalone[]> {
  try {
    const stored = await database.getItem<Standalone & { version: number }>(key);
    if (!stored) return [];
    const { version, ...record } = stored;
    if (version !== VERSION) throw new Error('It is from a newer Terraloom.');
    if (!record.genomes?.length || !Array.isArray(record.picks)) throw new Error('It is damaged.');
    const lineage = read.get(record.lineage.id) ?? lineageFromStorage(record.lineage);
    read.set(record.lineage.id, lineage);
    return [{ ...record, id: key.slice(PREFIX.length), lineage: await lineage }];
  } catch (error) {
    notifyFailure("A generation of the breeder's history was not opened, and has been left as it is.", error);
    return [];
  }
}

/** Those that this tab has not seen yet, oldest first. */
async function readNewGenerations(): Promise<void> {
  const keys = (await database.keys().catch(() => [])).filter(
    (key) => key.startsWith(PREFIX) && !written.has(key.slice(PREFIX.length)),
  );
  // A lineage is read once, since its heightmaps may be large.
  const read = new Map<string, Promise<Lineage>>();
  const records = (await Promise.all(keys.toSorted().map((key) => readRecord(key, read)))).flat();
  append(records);
  const { lineages, generations } = useBreeder.getState();
  const ids = new Set(records.map(({ id }) => id));
  for (const generation of generations)
    if (ids.has(generation.id))
      written.set(generation.id, { generation, lineage: lineages[generation.lineage] });
}

/** Their ids sort first and follow from their content, so two tabs that move one history make one copy. */
function releasedRecords({ lineages = [], generations = [] }: StoredSettings): Standalone[] {
  const ids = generations.map(
    ({ genomes }, index) => `${String(index).padStart(13, '0')}-${fingerprintOf(genomes.join()).slice(0, 8)}`,
  );
  return generations.map(({ lineage, parent, ...rest }, index) => ({
    ...rest,
    id: ids[index],
    lineage: lineages[lineage],
    parent: parent === undefined ? undefined : ids[parent],
  }));
}

async function readSettings(): Promise<StoredSettings> {
  const stored = await database.getItem<StoredSettings>(SETTINGS_KEY).catch(() => {
    // It may hold a first release's history.
    mayWriteSettings = false;
    return null;
  });
  if (!stored || stored.version === VERSION) return stored ?? {};
  mayWriteSettings = await putAside(stored);
  notify(
    'warning',
    `The breeder's settings are from a newer Terraloom${mayWriteSettings ? ', and have been put aside' : '. There is no room to put them aside, so changes to them are not kept'}.`,
  );
  return {};
}

async function load(): Promise<void> {
  if (started) return readNewGenerations();
  const [stored] = await Promise.all([readSettings(), readNewGenerations()]);
  const released = releasedRecords(stored);
  append(released);
  const shown = released[stored.current ?? -1]?.id ?? stored.shown;
  const { generations } = useBreeder.getState();
  const current = generations.findIndex(({ id }) => id === shown);
  const settings = Object.entries(SETTINGS).map(([name, usual]) => [
    name,
    stored[name as keyof Settings] ?? usual,
  ]);
  useBreeder.setState({
    ...Object.fromEntries(settings),
    current: current < 0 ? Math.max(0, generations.length - 1) : current,
  });
  started = true;
  useBreeder.subscribe(writeSoon);
  if (released.length > 0) writeSoon();
  else writtenSettings = settingsText();
}

/** Reads the history. Called again, it adds what other tabs have bred since. */
export function loadBreeder(): Promise<void> {
  const loading = queue.then(load);
  queue = loading.catch(() => undefined);
  return loading;
}
