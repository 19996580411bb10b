// The user's disk. Where the browser has the File System Access API, a graph is written back to the file that it came from.
import { checkFileSize } from '../../graph/text.ts';

interface Pickers {
  showOpenFilePicker(options: object): Promise<FileSystemFileHandle[]>;
  showSaveFilePicker(options: object): Promise<FileSystemFileHandle>;
}

export function download(name: string, content: BlobPart): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export async function bytesOf(file: File): Promise<ArrayBuffer> {
  checkFileSize(file.size);
  return file.arrayBuffer();
}

function isCancel(error: unknown): boolean {
  return error instanceof DOMException && error.name === 'AbortError';
}

/** `accept` lists extensions with their dots, parted by commas. `handle` is that of the first file. */
export function pickFiles(
  accept: string,
  use: (files: File[], handle?: FileSystemFileHandle) => unknown,
  multiple = true,
): void {
  const byInput = (): void => {
    const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple });
    input.addEventListener('change', () => input.files?.[0] && use([...input.files]));
    input.click();
  };
  const picking = (globalThis as Partial<Pickers>).showOpenFilePicker?.({
    multiple,
    types: [{ description: 'Terraloom', accept: { 'application/x-terraloom': accept.split(',') } }],
  });
  if (!picking) return byInput();
  picking.then(
    async (handles) => use(await Promise.all(handles.map((handle) => handle.getFile())), handles[0]),
    (error: unknown) => isCancel(error) || byInput(),
  );
}

export function pickFile(accept: string, use: (file: File, handle?: FileSystemFileHandle) => unknown): void {
  pickFiles(accept, ([file], handle) => use(file, handle), false);
}

/** 'unable' where the browser has no such dialog. */
export async function pickTarget(
  suggestedName: string,
  type: object = { description: 'Terraloom graph', accept: { 'application/json': ['.json'] } },
): Promise<FileSystemFileHandle | 'cancelled' | 'unable'> {
  const picking = (globalThis as Partial<Pickers>).showSaveFilePicker?.({
    suggestedName,
    types: [type],
  });
  return picking?.catch((error: unknown) => (isCancel(error) ? 'cancelled' : 'unable')) ?? 'unable';
}

/** Must be called during the drop. */
export function droppedHandle({ items }: DataTransfer): Promise<FileSystemFileHandle | undefined> {
  const item = [...items].find(({ kind }) => kind === 'file') as
    { getAsFileSystemHandle?(): Promise<FileSystemHandle | null> } | undefined;
  // On a plain-HTTP host the handle's class does not exist, and asking for one can crash the tab.
  const found = (isSecureContext && item?.getAsFileSystemHandle?.()) || Promise.resolve(null);
  return found.then(
    (handle) => (handle?.kind === 'file' ? (handle as FileSystemFileHandle) : undefined),
    () => undefined,
  );
}
