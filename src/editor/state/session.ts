// What the user is looking at. None of it is saved with the graph or undone.
import { create } from 'zustand';
import { own, type Graph, type GraphNode, type Nodes } from '../../graph/document.ts';
import { nodesAt, scopesAlong, type Scope } from '../../graph/edits.ts';
import { currentGraph, useDocument } from './document.ts';

export interface Session {
  /** The subgraph nodes that have been entered, outermost first. */
  trail: readonly string[];
  /** Node ids, the last selected last. */
  selection: readonly string[];
  /** Degrees: clockwise from north, and above the horizon. */
  sunBearing: number;
  sunHeight: number;
  water: boolean;
  /** Counts the documents that were opened, for the canvas to frame each. */
  openings: number;
  dialog?: 'export' | 'expression' | 'breeder';
  /** The text in the expression dialog. */
  expression: string;
}

export const useSession = create<Session>(() => ({
  trail: [],
  selection: [],
  sunBearing: 250,
  sunHeight: 30,
  water: true,
  openings: 0,
  expression: '',
}));

export function currentScope(): Scope {
  return scopesAlong(currentGraph(), useSession.getState().trail).at(-1);
}

/** How the plan names a node on the canvas. */
export function pathOf(id: string): string {
  return [...useSession.getState().trail, id].join('.');
}

/** The nodes on the canvas, in the open document or a draft of it. */
export function shownNodes(graph: Graph = currentGraph()): Nodes {
  return nodesAt(graph, currentScope());
}

export function useShown<Picked>(pick: (nodes: Nodes, graph: Graph) => Picked): Picked {
  const trail = useSession((session) => session.trail);
  return useDocument(({ present: { graph } }) =>
    pick(nodesAt(graph, scopesAlong(graph, trail).at(-1)), graph),
  );
}

export function useNode(id: string): GraphNode | undefined {
  return useShown((nodes) => own(nodes, id));
}

export function select(selection: readonly string[]): void {
  useSession.setState({ selection });
}

// An undo can take away the selected nodes, or the subgraph that is open.
useDocument.subscribe(({ present: { graph } }) => {
  const { trail, selection } = useSession.getState();
  const depth = scopesAlong(graph, trail).length;
  if (depth < trail.length) return useSession.setState({ trail: trail.slice(0, depth), selection: [] });
  const nodes = shownNodes(graph);
  if (selection.some((id) => !own(nodes, id))) select(selection.filter((id) => own(nodes, id)));
});
