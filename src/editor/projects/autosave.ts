// Keeps the open document in its project, after each edit.
import { create } from 'zustand';
import { renameDocument, useDocument, type OpenDocument } from '../state/document.ts';
import { notify } from '../state/notices.ts';
import { askToPersist } from '../storage/persistence.ts';
import { markPort } from '../storage/ports.ts';
import { dropProject, newProjectKey, writeProject, type Project } from '../storage/projects.ts';
import { storeRasters, textForStorage } from '../storage/rasters.ts';
import { servedPath } from '../storage/served-file.ts';
import { remember } from '../storage/settings.ts';

/** A served file has a slot of its own, so that editing it leaves the browser's own work alone. */
export const SERVED_KEY = `autosave:${servedPath}`;

/** Milliseconds between writes while edits keep coming. The first is written at once. */
const PAUSE = 150;

export const useAutosave = create<{ status: 'saved' | 'saving' | 'failed'; cause?: string; base?: string }>(
  () => ({ status: 'saved' }),
);

/** By the key that a document was opened under. */
interface Slot {
  /** Another, once a conflict has moved it to a copy. */
  key: string;
  revision?: string;
  /** As it was last written, and as it was opened if it was no project then. */
  written?: OpenDocument;
  opened?: OpenDocument;
}

const slots = new Map<string, Slot>();
/** The newest state of each document that has yet to be written. */
const waiting = new Map<string, OpenDocument>();
let writing: Promise<void> | undefined;
let last: Slot | undefined;

function slotOf({ key }: OpenDocument): Slot {
  const slot = slots.get(key) ?? { key };
  slots.set(key, slot);
  return slot;
}

/** Where the open document is stored. */
export function openKey(): string {
  return slotOf(useDocument.getState().present).key;
}

/** Call before a document is opened: with its project, or with nothing if it is new to this browser. */
export function track(document: OpenDocument, project?: Project): void {
  const opened = !project || project.untouched ? document : undefined;
  slots.set(document.key, {
    key: document.key,
    revision: project?.revision,
    written: project && document,
    opened,
  });
}

let isProtected = false;

/** Call when the storage holds work of the user's own. */
export function protectStorage(): void {
  if (isProtected) return;
  isProtected = true;
  markPort();
  void askToPersist();
}

function isSame(a: OpenDocument | undefined, b: OpenDocument): boolean {
  return a?.graph === b.graph && a.name === b.name;
}

async function write(document: OpenDocument): Promise<void> {
  const slot = slotOf(document);
  const { name } = document;
  // A copy is an ordinary project: opened another day, it must not be saved over whatever file is served then.
  const served = document.served && slot.key === document.key;
  if (!isSame(slot.written, document)) {
    await storeRasters(document.graph);
    const project = {
      text: textForStorage(document.graph),
      name,
      served,
      base: served ? useAutosave.getState().base : undefined,
      untouched: isSame(slot.opened, document),
    };
    let revision = await writeProject(slot.key, project, slot.revision);
    if (revision === undefined) {
      const [copy, key] = [`${name} (second tab)`, newProjectKey()];
      revision = await writeProject(key, { ...project, name: copy, served: false }, undefined);
      slot.key = key;
      if (useDocument.getState().present.key === document.key) renameDocument(copy);
      notify(
        'warning',
        `${name} has been changed in another tab. Both are kept: what you see here is now the project “${copy}”.`,
      );
    }
    Object.assign(slot, { revision, written: document });
    if (served ? project.text !== project.base : !project.untouched) protectStorage();
  }
  if (last && last !== slot && last.opened && isSame(last.opened, last.written as OpenDocument)) {
    await dropProject(last.key, ({ untouched }) => untouched);
    last.written = undefined;
  }
  last = slot;
  remember('session', 'project', slot.key);
}

async function catchUp(): Promise<void> {
  try {
    for (const [key, document] of waiting) {
      waiting.delete(key);
      await write(document).catch((error: unknown) => {
        if (!waiting.has(key)) waiting.set(key, document);
        throw error;
      });
      await new Promise((resolve) => setTimeout(resolve, PAUSE));
    }
    useAutosave.setState({ status: 'saved', cause: undefined });
  } catch (error) {
    const full = error instanceof DOMException && error.name === 'QuotaExceededError';
    useAutosave.setState({
      status: 'failed',
      cause: full ? 'Its storage is full.' : 'Its storage is blocked.',
    });
  } finally {
    writing = undefined;
  }
}

/** Resolves when all is written, or has failed to be. */
export function keep(): Promise<void> {
  const { present } = useDocument.getState();
  // To the back of the queue: the one that is written last is the one that a reload opens.
  waiting.delete(present.key);
  waiting.set(present.key, present);
  if (useAutosave.getState().status === 'saved') useAutosave.setState({ status: 'saving' });
  return (writing ??= catchUp());
}

/** After `keep`: those that the storage has refused. */
export function unkeptDocuments(): OpenDocument[] {
  return [...waiting.values()];
}

/** Call when the served file has been written. */
export function setBase(base: string): void {
  useAutosave.setState({ base });
  slotOf(useDocument.getState().present).written = undefined;
  void keep();
}

export function startAutosave(): void {
  void keep();
  useDocument.subscribe((now, before) => now.present !== before.present && void keep());
  addEventListener(
    'beforeunload',
    (event) => useAutosave.getState().status === 'failed' && event.preventDefault(),
  );
}
