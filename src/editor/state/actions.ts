// What the user can do to the nodes on the canvas.
import { registry } from '../../../nodes/index.ts';
import type { Graph, GraphNode, Point } from '../../graph/document.ts';
import { addNode, connect, disconnect, removeNodes, renameNode, wireFrom } from '../../graph/edits.ts';
import { copyNodes, pasteNodes } from '../../graph/fragment.ts';
import { withPositions } from '../../graph/layout.ts';
import { currentGraph, edit, shapesIn, type EditOptions } from './document.ts';
import { currentScope, select, shownNodes, useSession } from './session.ts';

export interface Socket {
  node: string;
  port: string;
}

/** Selects the nodes whose ids the recipe returns. */
export function editAndSelect(recipe: (graph: Graph) => string[], refusal: string): boolean {
  let ids: string[] = [];
  const made = edit((graph) => (ids = recipe(graph)), { refusal });
  if (made) select(ids);
  return made;
}

export function editNode(id: string, recipe: (node: GraphNode) => void, options?: EditOptions): boolean {
  return edit((graph) => recipe(shownNodes(graph)[id]), options);
}

export function add(type: string, position: Point): void {
  const definition = registry.get(type);
  if (definition)
    editAndSelect(
      (graph) => [addNode(shownNodes(graph), type, definition, position)],
      'The node was not added.',
    );
}

/** `replaced` is the input that the wire was lifted from, if it is being moved. */
export function wire(from: Socket, to: Socket, replaced?: Socket): void {
  const source = shownNodes()[from.node];
  const reference = wireFrom(from.node, from.port, source, shapesIn(currentGraph())(source));
  const recipe = (graph: Graph): void => {
    const nodes = shownNodes(graph);
    if (replaced) disconnect(nodes[replaced.node], replaced.port);
    connect(nodes[to.node], to.port, reference);
  };
  edit(recipe, { refusal: 'The wire was refused.' });
}

export function remove(ids: readonly string[], wires: readonly Socket[] = []): void {
  edit((graph) => {
    for (const { node, port } of wires) disconnect(shownNodes(graph)[node], port);
    removeNodes(graph, currentScope(), ids, registry);
  });
}

export function move(positions: ReadonlyMap<string, Point>): void {
  edit((graph) => {
    const nodes = shownNodes(graph);
    for (const [id, position] of positions)
      if (String(nodes[id].position) !== String(position)) nodes[id].position = position;
  });
}

export function rename(from: string, to: string): void {
  const recipe = (graph: Graph): string[] => {
    renameNode(graph, currentScope(), from, to, registry);
    return [to];
  };
  editAndSelect(recipe, 'The name was not changed.');
}

export function selectedFragment(): Graph {
  return copyNodes(currentGraph(), currentScope(), useSession.getState().selection);
}

export function insert(fragment: Graph, corner: Point): boolean {
  return editAndSelect(
    (graph) => [...pasteNodes(graph, currentScope(), withPositions(fragment), corner).values()],
    'Nothing was added.',
  );
}
