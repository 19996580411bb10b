// Opening and saving graph files.
import { registry } from '../../../nodes/index.ts';
import {
  checkHeightmapSize,
  extensionOf,
  HEIGHTMAP_EXTENSIONS,
  isHeightmapName,
  stemOf,
} from '../../formats/names.ts';
import { DEFAULT_OUTPUT, OUTPUT, type Graph, type Point } from '../../graph/document.ts';
import { newGraph } from '../../graph/edits.ts';
import { withPositions } from '../../graph/layout.ts';
import { LIMITS } from '../../graph/limits.ts';
import { readGraphText } from '../../graph/read.ts';
import { checkFileSize, decodeText, type TextSource } from '../../graph/text.ts';
import { writeGraph } from '../../graph/write.ts';
import { withFileWorker } from '../files/file-work.ts';
import { currentGraph, replaceDocument, undoEdit, useDocument } from '../state/document.ts';
import { notify, notifyFailure, type Notice } from '../state/notices.ts';
import { useSession, type ImportRequest } from '../state/session.ts';
import { setBase } from './autosave.ts';
import { textForStorage } from './rasters.ts';
import { servedPath, writeServedFile } from './served-file.ts';

export function readForEditing(source: TextSource): Graph {
  return withPositions(readGraphText(source, registry));
}

export function download(name: string, content: BlobPart): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function pickFile(accept: string, use: (file: File) => unknown): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept });
  input.addEventListener('change', () => input.files?.[0] && use(input.files[0]));
  input.click();
}

export async function bytesOf(file: File): Promise<ArrayBuffer> {
  checkFileSize(file.size);
  return file.arrayBuffer();
}

export function openGraph(graph: Graph, name: string, action?: Notice['action']): void {
  useSession.setState({ trail: [], selection: [] });
  replaceDocument({ graph, name, served: false });
  useSession.setState(({ openings }) => ({ openings: openings + 1 }));
  notify('info', `Opened ${name}. Undo brings back the graph you had.`, action);
}

export function openEmpty(): void {
  openGraph(newGraph({ [DEFAULT_OUTPUT]: { type: OUTPUT, params: {}, position: [0, 0] } }), 'untitled');
}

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
export async function openFile(file: File, corner?: Point): Promise<void> {
  if (isHeightmapName(file.name)) return openHeightmap({ file, corner });
  try {
    const bytes = await bytesOf(file);
    if (/\.tp$/i.test(file.name))
      useSession.setState({ dialog: 'expression', expression: decodeText(bytes) });
    else openGraph(readForEditing(bytes), stemOf(file.name));
  } catch (error) {
    notifyFailure(`${file.name} was not opened.`, error);
  }
}

export function chooseAndOpen(): void {
  pickFile(['json', 'tp', ...HEIGHTMAP_EXTENSIONS].map((extension) => `.${extension}`).join(), openFile);
}

export async function save(): Promise<void> {
  const { graph, name, served } = useDocument.getState().present;
  const text = writeGraph(graph, registry);
  if (!served) return download(`${name}.json`, text);
  try {
    await writeServedFile(text);
    setBase(textForStorage(graph).text);
    notify('info', `Saved ${servedPath}`);
  } catch (error) {
    notifyFailure('The file was not written, so a copy was downloaded.', error);
    download(`${name}.json`, text);
  }
}
