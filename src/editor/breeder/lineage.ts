// What a line of generations is bred from, and where its winner goes.
import { registry } from '../../../nodes/index.ts';
import { applyGenome, graphSpecies, type Stock } from '../../evolve/breeding/graph-species.ts';
import { PAPER_PRIMITIVES, programmeSpecies } from '../../evolve/breeding/programme-species.ts';
import type { Species } from '../../evolve/breeding/species.ts';
import { PROGRAMME } from '../../evolve/expression/to-graph.ts';
import { own, SUBGRAPH, type Graph, type Subgraph, type World } from '../../graph/document.ts';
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
import { readGraphText } from '../../graph/read.ts';
import type { PortraitSource } from '../preview/portraits.ts';

interface Origin {
  /** Tells its pictures from those of other lineages. */
  id: string;
  scope?: Scope;
  /** The nodes of the user's graph that a winner replaces; none for a fresh start. */
  ids: string[];
}

export type Lineage = Origin &
  (
    | { kind: 'programme'; grid: number; world: World }
    | {
        kind: 'graph';
        text: string;
        locks: string[];
        /** Whether it came from the library, not the open graph. */ foreign: boolean;
      }
  );

export type GraphLineage = Lineage & { kind: 'graph' };

const stocks = new WeakMap<Lineage, Stock>();

export function stockOf(lineage: GraphLineage): Stock {
  const { text, scope, ids, locks } = lineage;
  const stock = stocks.get(lineage) ?? { graph: readGraphText(text, registry), scope, ids, locks };
  stocks.set(lineage, stock);
  return stock;
}

export function speciesOf(lineage: Lineage, primitives: readonly string[] = PAPER_PRIMITIVES): Species {
  return lineage.kind === 'graph'
    ? graphSpecies(stockOf(lineage))
    : programmeSpecies({ ...lineage, primitives });
}

export function portraitSourceOf(lineage: Lineage, genome: string): PortraitSource {
  return { key: `${lineage.id} ${genome}`, graph: () => speciesOf(lineage).graphOf(genome) };
}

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
export function writeWinner(graph: Graph, lineage: Lineage, genome: string): void {
  const { scope, ids } = lineage;
  const nodes = scope === undefined ? graph.nodes : subgraphAt(graph, scope)?.nodes;
  const gone = ids.find(
    (id) => !own(nodes, id) || (lineage.kind === 'programme' && nodes?.[id].type !== SUBGRAPH),
  );
  if (gone !== undefined)
    throw new TerraloomError(`The open graph no longer has the node "${gone}". Star the terrain to keep it.`);
  if (lineage.kind === 'graph') applyGenome(graph, scope, genome);
  else replaceProgramme(graph, scope, ids[0], speciesOf(lineage).graphOf(genome));
}
