import { create } from 'zustand';
import { useDocument, type OpenDocument } from '../state/document.ts';
import { notifyFailure } from '../state/notices.ts';
import { database } from './database.ts';
import { textForStorage } from './rasters.ts';
import { servedPath } from './served-file.ts';

export interface Autosave {
  /** A graph file. */
  text: string;
  name: string;
  served: boolean;
  /** With a served file: the graph that it held when last read or written. */
  base?: string;
}

/** A served file has a slot of its own, so that editing it leaves the browser's own work alone. */
export const AUTOSAVE_KEY = servedPath === undefined ? 'autosave' : `autosave:${servedPath}`;

/** Milliseconds between writes while edits keep coming. The first is written at once. */
const PAUSE = 150;

export const useAutosave = create<{ status: 'saved' | 'saving' | 'failed'; base?: string }>(() => ({
  status: 'saved',
}));

let stored: OpenDocument | undefined;
let writing = false;

async function write(): Promise<void> {
  stored = useDocument.getState().present;
  const { graph, name, served } = stored;
  const { text, ready } = textForStorage(graph);
  await ready;
  await database.setItem<Autosave>(AUTOSAVE_KEY, {
    text,
    name,
    served,
    base: useAutosave.getState().base,
  });
}

async function catchUp(): Promise<void> {
  const failedBefore = useAutosave.getState().status === 'failed';
  if (!failedBefore) useAutosave.setState({ status: 'saving' });
  if (writing) return;
  writing = true;
  try {
    while (stored !== useDocument.getState().present) {
      await write();
      await new Promise((resolve) => setTimeout(resolve, PAUSE));
    }
    useAutosave.setState({ status: 'saved' });
  } catch (error) {
    if (!failedBefore) notifyFailure('This browser is not keeping your work, so save it as a file.', error);
    useAutosave.setState({ status: 'failed' });
  } finally {
    writing = false;
  }
}

/** Call when the served file has been written. */
export function setBase(base: string): void {
  useAutosave.setState({ base });
  stored = undefined;
  void catchUp();
}

export function startAutosave(): void {
  stored = useDocument.getState().present;
  useDocument.subscribe((now, before) => now.present !== before.present && void catchUp());
  addEventListener('beforeunload', (event) => {
    if (stored !== useDocument.getState().present) write().catch(() => undefined);
    if (useAutosave.getState().status === 'failed') event.preventDefault();
  });
}
