// Backing up and restoring, as the user sees them.
import { createStore } from 'zustand';
import { registry } from '../../../nodes/index.ts';
import { writeGraph } from '../../graph/write.ts';
import { loadLibrary } from '../library/store.ts';
import { notify, notifyFailure } from '../state/notices.ts';
import type { Restored, Tally } from '../storage/backup.ts';
import { download } from '../storage/disk.ts';
import { keep, protectStorage, unkeptDocuments } from './autosave.ts';

export const BACKUP_EXTENSION = '.jsonl';

function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

function describe({ projects, entries }: Tally): string {
  const library = entries > 0 ? ` and ${counted(entries, 'library entry', 'library entries')}` : '';
  return counted(projects, 'project') + library;
}

export async function backUp(): Promise<void> {
  try {
    await keep();
    const { makeBackup } = await import('../storage/backup.ts');
    const made = await makeBackup(
      unkeptDocuments().map(({ name, graph }) => ({ name, text: writeGraph(graph, registry) })),
    );
    if (made.projects + made.entries + made.unreadable === 0)
      return notify('info', 'There is nothing to back up yet. A graph becomes a project when you edit it.');
    // The Swedish way is the ISO way, in local time.
    download(`terraloom-backup-${new Date().toLocaleDateString('sv')}${BACKUP_EXTENSION}`, made.file);
    if (made.unreadable === 0) notify('info', `Backed up ${describe(made)}.`);
    else notify('warning', `Backed up ${describe(made)}. Some of this browser's storage could not be read.`);
  } catch (error) {
    notifyFailure('No backup was made.', error);
  }
}

function faultsIn({ damaged, missing }: Restored): string {
  const listed = damaged.slice(0, 5).join(', ') + (damaged.length > 5 ? ' and more' : '');
  const lines = damaged.length === 1 ? `Line ${listed} is` : `Lines ${listed} are`;
  return (
    (damaged.length > 0 ? ` ${lines} damaged, and left out.` : '') +
    (missing > 0 ? ` The file is cut off, and lacks its last ${counted(missing, 'line')}.` : '')
  );
}

const restores = createStore(() => ({ count: 0 }));

/** Returns a function that ends the listening. */
export function onRestored(listener: () => void): () => void {
  return restores.subscribe(listener);
}

export async function restore(file: File): Promise<void> {
  try {
    await keep();
    const restored = await (await import('../storage/backup.ts')).restoreBackup(file);
    const known = restored.known > 0 ? `; ${counted(restored.known, 'was', 'were')} here already` : '';
    const faults = faultsIn(restored);
    notify(faults ? 'warning' : 'info', `Restored ${describe(restored)}${known}.${faults}`);
    protectStorage();
  } catch (error) {
    if (error instanceof DOMException && error.name === 'QuotaExceededError')
      notify('error', `${file.name} was not restored in full, because this browser's storage is full.`);
    else notifyFailure(`${file.name} was not restored.`, error);
  }
  await loadLibrary();
  restores.setState(({ count }) => ({ count: count + 1 }));
}
