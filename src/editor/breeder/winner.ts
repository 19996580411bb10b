// Taking a terrain out of the breeder: into the open graph, or as a project of its own.
import { registry } from '../../../nodes/index.ts';
import { applyGenome } from '../../evolve/breeding/graph-species.ts';
import { PROGRAMME } from '../../evolve/expression/to-graph.ts';
import { own, SUBGRAPH, type Graph, type Point, type Subgraph } from '../../graph/document.ts';
import {
  dropLooseEnds,
  dropUnused,
  freeName,
  nodesAt,
  subgraphAt,
  subgraphsOf,
  type Scope,
} from '../../graph/edits.ts';
import { TerraloomError } from '../../graph/errors.ts';
import { withSeed } from '../../graph/fragment.ts';
import { writeGraph } from '../../graph/write.ts';
import { openGraph, readForEditing } from '../projects/opening.ts';
import { edit } from '../state/document.ts';
import { closeDialog } from '../state/session.ts';
import { insertTerrain } from '../state/terrains.ts';
import { individual } from './choices.ts';
import { graphOf, isFinished, nameOf, type Lineage } from './lineage.ts';

/** The node keeps its id, label and wires. Other nodes of the same subgraph keep the old programme. */
function replaceProgramme(graph: Graph, scope: Scope, id: string, winner: Graph): void {
  const node = nodesAt(graph, scope)[id];
  const moved = withSeed(winner, graph.seed, registry);
  const replaced = subgraphsOf([node], graph);
  const { label } = subgraphAt(graph, node.subgraph) ?? {};
  const wanted = node.subgraph ?? PROGRAMME;
  node.subgraph = '';
  dropUnused(graph, replaced);
  node.subgraph = freeName(wanted, (name) => own(graph.subgraphs, name));
  node.params = moved.nodes[PROGRAMME].params;
  (graph.subgraphs ??= {})[node.subgraph] = { ...(subgraphAt(moved, PROGRAMME) as Subgraph), label };
  dropLooseEnds(graph, registry);
}

/** Changes the user's graph, or throws if it no longer has the nodes that were bred. */
function writeWinner(graph: Graph, lineage: Lineage, genome: string): void {
  const { scope, ids } = lineage;
  const nodes = scope === undefined ? graph.nodes : subgraphAt(graph, scope)?.nodes;
  const gone = ids.find(
    (id) => !own(nodes, id) || (lineage.kind === 'programme' && nodes?.[id].type !== SUBGRAPH),
  );
  if (gone !== undefined)
    throw new TerraloomError(`The open graph no longer has the node "${gone}". Star the terrain to keep it.`);
  if (lineage.kind === 'graph') applyGenome(graph, scope, genome);
  else replaceProgramme(graph, scope, ids[0], graphOf(lineage, genome));
}

/** Whether its terrains have a world and colours of their own, which the open graph could not take in. */
export function opensAsProject(lineage: Lineage): boolean {
  return lineage.kind === 'landscape' || isFinished(lineage) || (lineage.kind === 'graph' && lineage.foreign);
}

export function canWriteBack(lineage: Lineage): boolean {
  return lineage.ids.length > 0 && !opensAsProject(lineage);
}

export function writeBack(index: number): void {
  if (edit((graph) => writeWinner(graph, ...individual(index)), { refusal: 'Nothing was written back.' }))
    closeDialog();
}

/** `terrain` is the genome's graph, perhaps with another seed. */
export function send(lineage: Lineage, genome: string, terrain: Graph, corner: Point): void {
  if (lineage.kind !== 'programme' || opensAsProject(lineage))
    openGraph(readForEditing(writeGraph(terrain, registry)), nameOf(lineage, genome));
  else if (!insertTerrain(terrain, corner)) return;
  closeDialog();
}
