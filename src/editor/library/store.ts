// The user's own subgraphs and starred terrains. Each entry is a whole graph file under a key of its own, so that
// tabs cannot write over each other's, and one that cannot be read harms no other.
import { create } from 'zustand';
import { registry } from '../../../nodes/index.ts';
import { readLibrary, writeLibrary, type LibraryItem } from '../../evolve/library-file.ts';
import type { Graph } from '../../graph/document.ts';
import { readGraphText } from '../../graph/read.ts';
import { writeGraph } from '../../graph/write.ts';
import { notify, notifyFailure } from '../state/notices.ts';
import { database, stamp } from '../storage/database.ts';
import { bytesOf, download } from '../storage/disk.ts';

const PREFIX = 'library:';

export interface Entry {
  key: string;
  name: string;
  /** A graph file. */
  text: string;
}

/** Oldest first. */
export const useLibrary = create<{ entries: Entry[] }>(() => ({ entries: [] }));

export function graphIn({ text }: Entry): Graph {
  return readGraphText(text, registry);
}

function show(key: string, entry?: Entry): void {
  useLibrary.setState(({ entries }) => ({
    entries: [...entries.filter((other) => other.key !== key), ...(entry ? [entry] : [])].toSorted((a, b) =>
      a.key < b.key ? -1 : 1,
    ),
  }));
}

export async function loadLibrary(): Promise<void> {
  const keys = await database.keys().catch(() => []);
  const read = async (key: string): Promise<Entry[]> => {
    const stored = await database.getItem<Omit<Entry, 'key'>>(key).catch(() => null);
    return stored ? [{ key, name: String(stored.name), text: stored.text }] : [];
  };
  const found = await Promise.all(
    keys
      .filter((key) => key.startsWith(PREFIX))
      .toSorted()
      .map(read),
  );
  useLibrary.setState({ entries: found.flat() });
}

export function storeEntry({ key, name, text }: Entry): void {
  show(key, { key, name, text });
  database
    .setItem(key, { name, text })
    .catch((error: unknown) =>
      notifyFailure('This browser is not keeping the library, so export it.', error),
    );
}

/** Returns whether it was new. */
export function addEntry({ name, graph }: LibraryItem): boolean {
  const text = writeGraph(graph, registry);
  if (useLibrary.getState().entries.some((entry) => entry.text === text)) return false;
  storeEntry({ key: `${PREFIX}${stamp()}-${Math.random().toString(36).slice(2, 8)}`, name, text });
  return true;
}

export function removeEntry(entry: Entry): void {
  show(entry.key);
  database
    .removeItem(entry.key)
    .catch((error: unknown) => notifyFailure('The entry was not removed.', error));
  notify('warning', `Removed ${entry.name} from the library.`, {
    label: 'Put it back',
    run: () => storeEntry(entry),
  });
}

export function exportLibrary(): void {
  download('terraloom-library.json', writeLibrary(useLibrary.getState().entries));
}

export async function importLibrary(file: File): Promise<void> {
  try {
    const items = readLibrary(await bytesOf(file), file.name);
    const added = items.filter(addEntry).length;
    notify(
      'info',
      `Added ${added} to the library${added < items.length ? `; ${items.length - added} were there already` : ''}.`,
    );
  } catch (error) {
    notifyFailure(`Nothing was imported from ${file.name}.`, error);
  }
}
