// Chooses the document that the editor starts with.
import { stemOf } from '../../formats/names.ts';
import { record, startHistory } from '../../graph/history.ts';
import { useDocument, type OpenDocument } from '../state/document.ts';
import { notify, notifyFailure } from '../state/notices.ts';
import { AUTOSAVE_KEY, startAutosave, useAutosave, type Autosave } from './autosave.ts';
import { database, putAside } from './database.ts';
import { EXAMPLES } from './examples.ts';
import { download, readForEditing } from './files.ts';
import { textForStorage, textFromStorage } from './rasters.ts';
import { readServedFile, servedPath } from './served-file.ts';

const FIRST_EXAMPLE = 'first-terrain';

type Restored = Autosave & { document: OpenDocument };

async function restore(): Promise<Restored | undefined> {
  const saved = await database.getItem<Autosave>(AUTOSAVE_KEY).catch(() => null);
  if (saved === null) return undefined;
  try {
    return {
      ...saved,
      document: {
        graph: readForEditing(await textFromStorage(saved.text)),
        name: String(saved.name),
        served: saved.served,
      },
    };
  } catch (error) {
    await putAside(saved);
    const action = {
      label: 'Download it',
      run: () => download('recovered.json', saved.text ?? JSON.stringify(saved)),
    };
    notifyFailure('Your last graph could not be opened, and has been put aside.', error, action);
    return undefined;
  }
}

async function readServed(path: string): Promise<OpenDocument | undefined> {
  try {
    return { graph: readForEditing(await readServedFile()), name: stemOf(path), served: true };
  } catch (error) {
    notifyFailure(`${path} was not opened.`, error);
    return undefined;
  }
}

/** Where the browser holds edits that the file lacks, both versions are in the history, one undo apart. */
function startWithFile(file: OpenDocument, restored: Restored | undefined): void {
  const { text: base } = textForStorage(file.graph);
  useAutosave.setState({ base });
  if (!restored || restored.text === restored.base || restored.text === base)
    return useDocument.setState(startHistory(file));
  const changedOnDisk = restored.base !== base;
  const [earlier, later] = changedOnDisk ? [restored.document, file] : [file, restored.document];
  useDocument.setState(record(startHistory(earlier), (draft) => Object.assign(draft, later)));
  notify(
    'warning',
    changedOnDisk
      ? 'The file has changed since you last edited it here. Undo brings back the edits that you had not saved.'
      : 'Edits that you had not saved to the file were restored. Undo goes back to the file as it is.',
  );
}

export async function startStorage(): Promise<void> {
  const [restored, file] = await Promise.all([
    restore(),
    servedPath === undefined ? undefined : readServed(servedPath),
  ]);
  if (file) {
    startWithFile(file, restored);
  } else {
    const first = (): OpenDocument => ({
      graph: readForEditing(EXAMPLES.get(FIRST_EXAMPLE) ?? ''),
      name: FIRST_EXAMPLE,
      served: false,
    });
    useAutosave.setState({ base: restored?.base });
    useDocument.setState(startHistory(restored?.document ?? first()));
  }
  startAutosave();
}
