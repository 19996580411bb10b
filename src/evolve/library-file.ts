// A library as a file: named graphs.
import { registry } from '../../nodes/index.ts';
import { FORMAT, type Graph } from '../graph/document.ts';
import { messageOf, quote, TerraloomError } from '../graph/errors.ts';
import { looksLikeJson, parseJson } from '../graph/json.ts';
import { readGraph } from '../graph/read.ts';
import { decodeText, type TextSource } from '../graph/text.ts';
import { parseExpressions, titleOf } from './expression/parse.ts';
import { programmeGraph } from './expression/to-graph.ts';

const LIBRARY_FORMAT = 'terraloom-library';
const LIBRARY_VERSION = 1;

export interface LibraryItem {
  name: string;
  graph: Graph;
}

/** Each `text` is a graph file. */
export function writeLibrary(items: readonly { name: string; text: string }[]): string {
  const entries = items.map(({ name, text }) => ({ name, graph: JSON.parse(text) as unknown }));
  return `${JSON.stringify({ format: LIBRARY_FORMAT, version: LIBRARY_VERSION, entries }, null, 2)}\n`;
}

function readEntry(entry: unknown, index: number): LibraryItem {
  const { name, graph } = (entry ?? {}) as { name?: unknown; graph?: unknown };
  if (typeof name !== 'string') throw new TerraloomError(`Entry ${index + 1} has no name.`);
  try {
    return { name, graph: readGraph(graph, registry) };
  } catch (error) {
    throw new TerraloomError(`Entry ${index + 1}, ${quote(name)}: ${messageOf(error)}`);
  }
}

/** Reads a library file, a .tp file or a single graph, which takes the name of its file. All of it, or nothing. */
export function readLibrary(source: TextSource, fileName: string): LibraryItem[] {
  const text = decodeText(source);
  if (!looksLikeJson(text)) {
    return parseExpressions(text).map((found) => ({
      name: titleOf(found),
      graph: readGraph(programmeGraph(found.tree, found.grid), registry),
    }));
  }
  const file = parseJson(text) as { format?: unknown; version?: unknown; entries?: unknown };
  if (file.format === FORMAT)
    return [{ name: fileName.replace(/\.[^.]*$/, ''), graph: readGraph(file, registry) }];
  if (file.format !== LIBRARY_FORMAT)
    throw new TerraloomError(`This is not a Terraloom library: its "format" is ${quote(file.format)}.`);
  if (file.version !== LIBRARY_VERSION) {
    throw new TerraloomError(
      `The library is of version ${quote(file.version)}, and this Terraloom reads version ${LIBRARY_VERSION}. Update Terraloom to open it.`,
    );
  }
  if (!Array.isArray(file.entries)) throw new TerraloomError('The library has no list of "entries".');
  return file.entries.map(readEntry);
}
