// Opening the user's files.
import {
  checkHeightmapSize,
  extensionOf,
  isManifestName,
  isSidecarName,
  SIDECAR_EXTENSIONS,
  stemOf,
} from '../../formats/names.ts';
import { HEIGHTMAP_EXTENSIONS, isHeightmapName } from '../../formats/table.ts';
import type { Point } from '../../graph/document.ts';
import { LIMITS } from '../../graph/limits.ts';
import { decodeText } from '../../graph/text.ts';
import { BACKUP_EXTENSION, restore } from '../projects/backups.ts';
import { openGraph, readForEditing } from '../projects/opening.ts';
import { tieToFile } from '../projects/saving.ts';
import { currentGraph, undoEdit } from '../state/document.ts';
import { notify, notifyFailure } from '../state/notices.ts';
import { useSession, type ImportRequest } from '../state/session.ts';
import { bytesOf, pickFiles } from '../storage/disk.ts';
import { withFileWorker } from './file-work.ts';

export function offerImport(request: ImportRequest): void {
  try {
    checkHeightmapSize(request.file.size);
    useSession.setState({ dialog: 'import', importing: request });
  } catch (error) {
    notifyFailure(`${request.file.name} was not imported.`, error);
  }
}

/** A PNG that carries its graph is opened as that. If the graph cannot be read, the heights still can. */
async function openHeightmap(request: ImportRequest): Promise<void> {
  const { file } = request;
  const carried =
    extensionOf(file.name) === 'png' &&
    file.size <= LIMITS.fileBytes &&
    (await withFileWorker((service) => service.graphIn(file)).catch(() => undefined));
  if (!carried) return offerImport(request);
  const action = { label: 'Import its heights instead', run: () => offerImport(request) };
  try {
    const before = currentGraph();
    openGraph(readForEditing(carried), stemOf(file.name), {
      ...action,
      run() {
        if (currentGraph() !== before) undoEdit();
        action.run();
      },
    });
  } catch (error) {
    notifyFailure(`The graph in ${file.name} was not opened.`, error, action);
  }
}

/** A graph replaces the open one. A .tp file or a heightmap is added to it, at `corner` if that is given. */
async function openFile(file: File, handle?: FileSystemFileHandle, corner?: Point): Promise<void> {
  if (file.name.toLowerCase().endsWith(BACKUP_EXTENSION)) {
    useSession.setState({ dialog: 'projects' });
    return restore(file);
  }
  if (isHeightmapName(file.name)) return openHeightmap({ file, corner });
  try {
    const bytes = await bytesOf(file);
    if (/\.tp$/i.test(file.name))
      return useSession.setState({ dialog: 'expression', expression: decodeText(bytes) });
    const key = openGraph(readForEditing(bytes), stemOf(file.name));
    if (handle) tieToFile(key, handle, file);
  } catch (error) {
    notifyFailure(`${file.name} was not opened.`, error);
  }
}

/** The heightmap among files that came together, with the rest as its sidecars or further tiles. */
export function requestOf(files: readonly File[]): ImportRequest | undefined {
  const sorted = files.toSorted((a, b) => a.name.localeCompare(b.name));
  const file =
    sorted.find(({ name }) => files.length > 1 && isManifestName(name)) ??
    sorted.find(({ name }) => isHeightmapName(name));
  return file && { file, others: sorted.filter((other) => other !== file) };
}

/** `handle` is that of the first. Sidecars that come late join the heightmap that is being imported. */
export async function openFiles(
  files: readonly File[],
  handle?: FileSystemFileHandle,
  corner?: Point,
): Promise<void> {
  const [request, { dialog, importing }] = [requestOf(files), useSession.getState()];
  if (request && files.length > 1) return offerImport({ ...request, corner });
  if (!files.every(({ name }) => isSidecarName(name))) return openFile(files[0], handle, corner);
  if (dialog === 'import' && importing)
    return offerImport({ ...importing, others: [...files, ...(importing.others ?? [])] });
  notify('error', `${files[0].name} describes a heightmap, but holds no heights. Drop the two together.`);
}

/** For a file picker. */
export const IMPORTED_EXTENSIONS = [...HEIGHTMAP_EXTENSIONS, ...SIDECAR_EXTENSIONS, 'json'].map(
  (extension) => `.${extension}`,
);

export function chooseAndOpen(): void {
  pickFiles(['.jsonl', '.tp', ...IMPORTED_EXTENSIONS].join(), openFiles);
}
