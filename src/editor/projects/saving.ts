// Saving the open graph as a file.
import { registry } from '../../../nodes/index.ts';
import { writeGraph } from '../../graph/write.ts';
import { useDocument, type OpenDocument } from '../state/document.ts';
import { notify, notifyFailure } from '../state/notices.ts';
import { download, pickTarget } from '../storage/disk.ts';
import { textForStorage } from '../storage/rasters.ts';
import { servedPath, writeServedFile } from '../storage/served-file.ts';
import { setBase } from './autosave.ts';

/** By document: its file, and when that was last changed as far as this tab knows. */
const files = new Map<string, { handle: FileSystemFileHandle; modified: number }>();

export function tieToFile(key: string, handle: FileSystemFileHandle, { lastModified }: File): void {
  files.set(key, { handle, modified: lastModified });
}

export function downloadGraph(): void {
  const { graph, name } = useDocument.getState().present;
  download(`${name}.json`, writeGraph(graph, registry));
}

async function writeWith(write: (text: string, document: OpenDocument) => Promise<string>): Promise<void> {
  const document = useDocument.getState().present;
  try {
    notify('info', `Saved ${await write(writeGraph(document.graph, registry), document)}`);
  } catch (error) {
    notifyFailure('The file was not written, so a copy was downloaded.', error);
    downloadGraph();
  }
}

function writeTo(handle: FileSystemFileHandle): Promise<void> {
  return writeWith(async (text, { key }) => {
    const stream = await handle.createWritable();
    await stream.write(text);
    await stream.close();
    tieToFile(key, handle, await handle.getFile());
    return handle.name;
  });
}

export async function saveAs(): Promise<void> {
  const target = await pickTarget(`${useDocument.getState().present.name}.json`);
  if (target === 'unable') downloadGraph();
  else if (target !== 'cancelled') await writeTo(target);
}

export async function save(): Promise<void> {
  const { key, served } = useDocument.getState().present;
  if (served) {
    return writeWith(async (text, { graph }) => {
      await writeServedFile(text);
      setBase(textForStorage(graph));
      return String(servedPath);
    });
  }
  const file = files.get(key);
  if (!file) return saveAs();
  const now = await file.handle.getFile().catch(() => undefined);
  if (!now || now.lastModified === file.modified) return writeTo(file.handle);
  const run = (): unknown => useDocument.getState().present.key === key && writeTo(file.handle);
  notify('warning', `${now.name} has changed on disk since you opened it, so it was not saved.`, {
    label: 'Write over it',
    run,
  });
}
