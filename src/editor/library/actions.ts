import { DEFAULT_OUTPUT, OUTPUT, type Point } from '../../graph/document.ts';
import { freeName } from '../../graph/edits.ts';
import { copyNodes } from '../../graph/fragment.ts';
import { currentGraph, signaturesIn } from '../state/document.ts';
import { notify, notifyFailure } from '../state/notices.ts';
import { currentScope } from '../state/session.ts';
import { insertTerrain } from '../state/terrains.ts';
import { addEntry, graphIn, type Entry } from './store.ts';

/** Saves a subgraph node, with its values, under its label. */
export function saveToLibrary(id: string): void {
  const graph = copyNodes(currentGraph(), currentScope(), [id]);
  const node = graph.nodes[id];
  const signature = signaturesIn(currentGraph())(node);
  const name = node.label ?? signature?.label ?? id;
  // The library's picture is of the graph's output.
  const inputs = Object.keys(signature?.outputs ?? {}).length > 0 ? { in: id } : undefined;
  graph.nodes[freeName(DEFAULT_OUTPUT, (other) => other === id)] = { type: OUTPUT, inputs };
  notify(
    'info',
    addEntry({ name, graph })
      ? `Saved ${name} to the library, at the end of the palette.`
      : `${name} is in the library already.`,
  );
}

export function insertEntry(entry: Entry, corner: Point): boolean {
  try {
    return insertTerrain(graphIn(entry), corner, entry.name);
  } catch (error) {
    notifyFailure(`${entry.name} was not added.`, error);
    return false;
  }
}
