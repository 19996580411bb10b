// Chooses the document that the editor starts with.
import { stemOf } from '../../formats/names.ts';
import { record, startHistory } from '../../graph/history.ts';
import { useDocument, type OpenDocument } from '../state/document.ts';
import { notify, notifyFailure } from '../state/notices.ts';
import { download } from '../storage/disk.ts';
import { EXAMPLES } from '../storage/examples.ts';
import {
  FIRST_KEY,
  listProjects,
  newProjectKey,
  putProjectAside,
  readProject,
  sweepStorage,
  type Project,
} from '../storage/projects.ts';
import { textForStorage } from '../storage/rasters.ts';
import { readServedFile, servedPath } from '../storage/served-file.ts';
import { recall } from '../storage/settings.ts';
import { openKey, protectStorage, SERVED_KEY, startAutosave, track, useAutosave } from './autosave.ts';
import { otherTabs, pauseIfCrashed } from './crash-guard.ts';
import { documentOf, openLink, readForEditing } from './opening.ts';

const FIRST_EXAMPLE = 'first-terrain';

type Restored = Project & { document: OpenDocument };

async function restore(key: string): Promise<Restored | undefined> {
  const saved = await readProject(key).catch(() => null);
  if (saved === null || saved.deleted) return undefined;
  try {
    const document = await documentOf(key, saved);
    track(document, saved);
    return { ...saved, document };
  } catch (error) {
    const moved = await putProjectAside(key, saved);
    const action = {
      label: 'Download it',
      run: () => download('recovered.json', saved.text ?? JSON.stringify(saved)),
    };
    notifyFailure(
      `Your last graph could not be opened${moved ? ', and has been put aside' : ''}.`,
      error,
      action,
    );
    return undefined;
  }
}

async function readServed(path: string): Promise<OpenDocument | undefined> {
  try {
    const content = await readServedFile();
    const graph = readForEditing(content.bytes);
    content.accept();
    return { graph, name: stemOf(path), served: true, key: SERVED_KEY };
  } catch (error) {
    notifyFailure(`${path} was not opened.`, error);
    return undefined;
  }
}

/** Where the browser holds edits that the file lacks, both versions are in the history, one undo apart. */
function startWithFile(file: OpenDocument, restored: Restored | undefined): void {
  const base = textForStorage(file.graph);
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

/** This tab's project after a reload, or else the one that was changed last. */
async function startWithProject(): Promise<void> {
  const projects = await listProjects().catch(() => []);
  const kept = projects.filter(({ deleted }) => !deleted);
  if (kept.some(({ untouched }) => !untouched)) protectStorage();
  const project = kept.find(({ key }) => key === recall('session', 'project')) ?? kept.at(0);
  let document = project && (await restore(project.key))?.document;
  if (!document) {
    const key = projects.length === 0 ? FIRST_KEY : newProjectKey();
    track(
      (document = {
        graph: readForEditing(EXAMPLES.get(FIRST_EXAMPLE) ?? ''),
        name: FIRST_EXAMPLE,
        served: false,
        key,
      }),
    );
  }
  useDocument.setState(startHistory(document));
}

export async function startStorage(): Promise<void> {
  const [restored, file] =
    servedPath === undefined ? [] : await Promise.all([restore(SERVED_KEY), readServed(servedPath)]);
  if (file) startWithFile(file, restored);
  else await startWithProject();
  await pauseIfCrashed(openKey());
  startAutosave();
  openLink();
  addEventListener('hashchange', openLink);
  if ((await otherTabs())?.length === 0) setTimeout(() => sweepStorage().catch(() => undefined), 3000);
}
