// Opening and saving graph files.
import { registry } from '../../../nodes/index.ts';
import { DEFAULT_OUTPUT, OUTPUT, type Graph } from '../../graph/document.ts';
import { newGraph } from '../../graph/edits.ts';
import { withPositions } from '../../graph/layout.ts';
import { readGraphText } from '../../graph/read.ts';
import { checkFileSize, decodeText, type TextSource } from '../../graph/text.ts';
import { writeGraph } from '../../graph/write.ts';
import { replaceDocument, useDocument } from '../state/document.ts';
import { notify, notifyFailure } from '../state/notices.ts';
import { useSession } from '../state/session.ts';
import { setBase } from './autosave.ts';
import { servedPath, writeServedFile } from './served-file.ts';

export function readForEditing(source: TextSource): Graph {
  return withPositions(readGraphText(source, registry));
}

export function stemOf(path: string): string {
  return path.replace(/.*[/\\]/, '').replace(/\.[^.]*$/, '') || 'terrain';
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

export function openGraph(graph: Graph, name: string): void {
  useSession.setState({ trail: [], selection: [] });
  replaceDocument({ graph, name, served: false });
  useSession.setState(({ openings }) => ({ openings: openings + 1 }));
  notify('info', `Opened ${name}. Undo brings back the graph you had.`);
}

export function openEmpty(): void {
  openGraph(newGraph({ [DEFAULT_OUTPUT]: { type: OUTPUT, params: {}, position: [0, 0] } }), 'untitled');
}

/** A .tp file is not a document to open, but expressions to add to the open one. */
export async function openFile(file: File): Promise<void> {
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
  pickFile('.json,.tp', openFile);
}

export async function save(): Promise<void> {
  const { graph, name, served } = useDocument.getState().present;
  const text = writeGraph(graph, registry);
  if (!served) return download(`${name}.json`, text);
  try {
    await writeServedFile(text);
    setBase(text);
    notify('info', `Saved ${servedPath}`);
  } catch (error) {
    notifyFailure('The file was not written, so a copy was downloaded.', error);
    download(`${name}.json`, text);
  }
}
