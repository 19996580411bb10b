// Saving the open graph as a file.
import { registry } from '../../../nodes/index.ts';
import type { Graph } from '../../graph/document.ts';
import { writeGraph } from '../../graph/write.ts';
import { replaceDocument, useDocument, type OpenDocument } from '../state/document.ts';
import { notify, notifyFailure } from '../state/notices.ts';
import { useSession } from '../state/session.ts';
import { bytesOf, download, pickTarget } from '../storage/disk.ts';
import { newProjectKey, versionNext, writeProject } from '../storage/projects.ts';
import { storeRasters, textForStorage } from '../storage/rasters.ts';
import { readServedFile, servedPath, writeServedFile, type DiskContent } from '../storage/served-file.ts';
import { openKey, setBase } from './autosave.ts';
import { readForEditing } from './opening.ts';

/** A file that Save writes back to. */
interface Target {
  name: string;
  read(): Promise<DiskContent>;
  /** Returns false, and writes nothing, if another program has changed the file. */
  write(text: string): Promise<boolean>;
  /** Called when the open graph and the file are the same. */
  inStep?(graph: Graph): void;
}

const SERVED: Target = {
  name: String(servedPath),
  read: readServedFile,
  write: writeServedFile,
  inStep: (graph) => setBase(textForStorage(graph)),
};

/** `modified` is when the file was last changed, as far as this tab knows. */
function targetOf(handle: FileSystemFileHandle, modified?: number): Target {
  return {
    name: handle.name,
    async read() {
      const file = await handle.getFile();
      return { bytes: await bytesOf(file), accept: () => void (modified = file.lastModified) };
    },
    async write(text) {
      const now = await handle.getFile().catch(() => undefined);
      if (now && modified !== undefined && now.lastModified !== modified) return false;
      const stream = await handle.createWritable();
      await stream.write(text);
      await stream.close();
      modified = (await handle.getFile()).lastModified;
      return true;
    },
  };
}

/** By document. */
const targets = new Map<string, Target>();

export function tieToFile(key: string, handle: FileSystemFileHandle, { lastModified }: File): void {
  targets.set(key, targetOf(handle, lastModified));
}

function downloadDocument({ graph, name }: OpenDocument): void {
  download(`${name}.json`, writeGraph(graph, registry));
}

export function downloadGraph(): void {
  downloadDocument(useDocument.getState().present);
}

/** As a project; or as a download, if it is no graph or there is no room. Returns a sentence that says which. */
async function keepReplaced(bytes: ArrayBuffer, name: string): Promise<string> {
  try {
    const graph = readForEditing(bytes);
    await storeRasters(graph);
    await writeProject(newProjectKey(), { text: textForStorage(graph), name, served: false }, undefined);
    return `What it held is in Projects, as “${name}”.`;
  } catch {
    download(`${name}.json`, bytes);
    return 'What it held has been downloaded.';
  }
}

async function loadFrom(target: Target): Promise<void> {
  const { key } = useDocument.getState().present;
  try {
    const content = await target.read();
    const graph = readForEditing(content.bytes);
    if (useDocument.getState().present.key !== key) return;
    content.accept();
    versionNext(openKey());
    useSession.setState({ trail: [], selection: [] });
    replaceDocument({ ...useDocument.getState().present, graph });
    target.inStep?.(graph);
    notify('info', `Loaded ${target.name}. Undo brings back your edits.`);
  } catch (error) {
    notifyFailure(`${target.name} was not loaded.`, error);
  }
}

function offerChoice(target: Target, key: string): void {
  const whileOpen = (run: () => unknown) => (): unknown =>
    useDocument.getState().present.key === key
      ? run()
      : notify(
          'warning',
          `Nothing was changed, since the graph of ${target.name} is no longer the open one.`,
        );
  notify(
    'warning',
    `${target.name} has changed on disk since you opened it, so it was not saved. Both versions are kept, whichever you choose.`,
    { label: 'Write over it', run: whileOpen(() => writeTo(target, true)) },
    { label: 'Load it', run: whileOpen(() => loadFrom(target)) },
  );
}

let lastWrite = Promise.resolve();

/** In turn, or a second Save would take the first for another program's change. */
function writeTo(target: Target, overwrite = false): Promise<void> {
  const document = useDocument.getState().present;
  const write = async (): Promise<void> => {
    const replaced = overwrite ? await target.read() : undefined;
    const kept = replaced && (await keepReplaced(replaced.bytes, `${document.name} (from disk)`));
    replaced?.accept();
    if (!(await target.write(writeGraph(document.graph, registry)))) return offerChoice(target, document.key);
    targets.set(document.key, target);
    target.inStep?.(document.graph);
    notify('info', `Saved ${target.name}${kept ? `. ${kept}` : ''}`);
  };
  return (lastWrite = lastWrite.then(write).catch((error: unknown) => {
    notifyFailure('The file was not written, so a copy was downloaded.', error);
    downloadDocument(document);
  }));
}

export async function saveAs(): Promise<void> {
  const handle = await pickTarget(`${useDocument.getState().present.name}.json`);
  if (handle === 'unable') downloadGraph();
  else if (handle !== 'cancelled') await writeTo(targetOf(handle));
}

export function save(): Promise<void> {
  const { key, served } = useDocument.getState().present;
  const target = served ? SERVED : targets.get(key);
  return target ? writeTo(target) : saveAs();
}
