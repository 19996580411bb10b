// The ways into the breeder: afresh, or from an expression, the selected nodes or a library entry.
import { registry } from '../../../nodes/index.ts';
import { genomeOf } from '../../evolve/breeding/graph-species.ts';
import { programmeAt, type Programme } from '../../evolve/expression/from-graph.ts';
import { printExpression } from '../../evolve/expression/print.ts';
import { RAW_OUTPUT } from '../../evolve/expression/to-graph.ts';
import type { Tree } from '../../evolve/expression/tree.ts';
import { DEFAULT_OUTPUT, OUTPUT, SUBGRAPH, type Graph } from '../../graph/document.ts';
import { nodesAt, type Scope } from '../../graph/edits.ts';
import { TerraloomError } from '../../graph/errors.ts';
import { signaturesOf } from '../../graph/signature.ts';
import { writeGraph } from '../../graph/write.ts';
import { graphIn, type Entry } from '../library/store.ts';
import { currentGraph } from '../state/document.ts';
import { notifyFailure } from '../state/notices.ts';
import { currentScope, useSession } from '../state/session.ts';
import { breed } from './growth.ts';
import type { Lineage } from './lineage.ts';
import { currentGeneration, newId, showView, useBreeder } from './store.ts';

function begin(lineage: Lineage, parents: string[]): void {
  useSession.setState({ dialog: 'breeder' });
  void breed(lineage, parents);
}

function programmeLineage(grid: number, scope?: Scope, ids: string[] = []): Lineage {
  return { id: newId(), kind: 'programme', grid, world: currentGraph().world, scope, ids };
}

export function startAfresh(): void {
  begin(programmeLineage(useBreeder.getState().grid), []);
}

export function resume(): void {
  if (!currentGeneration()) return startAfresh();
  showView('population');
  useSession.setState({ dialog: 'breeder' });
}

export function startFromProgramme(tree: Tree, grid: number): void {
  begin(programmeLineage(grid), [printExpression(tree)]);
}

/** A subgraph node is a programme if a bred one could take its place: no inputs, and a scaled expression as its result. */
function asProgramme(
  graph: Graph,
  scope: Scope,
  trail: readonly string[],
  ids: readonly string[],
): Programme | undefined {
  const node = nodesAt(graph, scope)[ids[0]];
  const signature = ids.length === 1 && node.type === SUBGRAPH && signaturesOf(graph, registry)(node);
  const isPlain =
    signature &&
    !node.inputs &&
    Object.keys(signature.outputs).every((port) => port === DEFAULT_OUTPUT || port === RAW_OUTPUT);
  try {
    const programme = isPlain ? programmeAt(graph, [...trail, ids[0]].join('.')) : undefined;
    return programme?.scaled ? programme : undefined;
  } catch (error) {
    if (error instanceof TerraloomError) return undefined;
    throw error;
  }
}

/** `replaces` says whether these are nodes of the open graph, which a winner can be written back to. */
function breedNodes(
  graph: Graph,
  scope: Scope,
  trail: readonly string[],
  ids: string[],
  replaces: boolean,
): void {
  const programme = asProgramme(graph, scope, trail, ids);
  if (programme)
    return begin(programmeLineage(programme.grid, scope, replaces ? ids : []), [
      printExpression(programme.tree),
    ]);
  const lineage: Lineage = {
    id: newId(),
    kind: 'graph',
    text: writeGraph(graph, registry),
    scope,
    ids,
    locks: [],
    foreign: !replaces,
  };
  begin(lineage, [genomeOf({ graph, scope, ids, locks: [] })]);
}

export function startFromSelection(): void {
  const { trail, selection } = useSession.getState();
  breedNodes(currentGraph(), currentScope(), trail, [...selection], true);
}

export function breedFromLibrary(entry: Entry): void {
  try {
    const graph = graphIn(entry);
    breedNodes(
      graph,
      undefined,
      [],
      Object.keys(graph.nodes).filter((id) => graph.nodes[id].type !== OUTPUT),
      false,
    );
  } catch (error) {
    notifyFailure(`${entry.name} could not be opened.`, error);
  }
}
