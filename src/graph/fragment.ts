// Parts of a graph on their way to another: a fragment is itself a whole, valid graph.
import { movedSeed } from '../kernels/random/hash.ts';
import {
  own,
  splitReference,
  SUBGRAPH,
  type Graph,
  type Nodes,
  type Point,
  type Subgraph,
} from './document.ts';
import {
  allScopes,
  disconnect,
  freeName,
  nodesAt,
  rewire,
  setParam,
  subgraphsOf,
  type Scope,
} from './edits.ts';
import { sortByNeeds } from './order.ts';
import { isSeed } from './params.ts';
import type { Registry } from './registry.ts';
import { signaturesOf } from './signature.ts';

/** Works on immer drafts too, which structuredClone refuses. */
export function clone<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value)) as Value;
}

/** The nodes, the wires among them and the subgraphs that they use. */
export function copyNodes(graph: Graph, scope: Scope, ids: readonly string[]): Graph {
  const source = nodesAt(graph, scope);
  const nodes: Nodes = Object.fromEntries(ids.map((id) => [id, clone(source[id])]));
  for (const node of Object.values(nodes)) {
    for (const [input, wire] of Object.entries(node.inputs ?? {}))
      if (!own(nodes, splitReference(wire)[0])) disconnect(node, input);
  }
  const { format, version, seed, world, subgraphs = {} } = graph;
  const used = [...subgraphsOf(Object.values(nodes), graph)].map((name): [string, Subgraph] => [
    name,
    clone(subgraphs[name]),
  ]);
  return {
    format,
    version,
    seed,
    world: { ...world },
    nodes,
    ...(used.length > 0 && { subgraphs: Object.fromEntries(used) }),
  };
}

function canonical(value: unknown): string {
  return JSON.stringify(value, (_key, item: unknown) =>
    item && typeof item === 'object' && !Array.isArray(item)
      ? Object.fromEntries(Object.entries(item).toSorted(([a], [b]) => (a < b ? -1 : 1)))
      : item,
  );
}

/** A subgraph that the graph has already is shared; one that only has the same name gets another. */
function adoptSubgraphs(graph: Graph, fragment: Graph): void {
  const incoming = fragment.subgraphs ?? {};
  const names = new Map<string, string>();
  const follow = (nodes: Nodes): void => {
    for (const node of Object.values(nodes))
      if (node.type === SUBGRAPH) node.subgraph = names.get(node.subgraph ?? '');
  };
  const usedBy = (nodes: Nodes): string[] => [...subgraphsOf(Object.values(nodes), fragment)];
  const sorted = sortByNeeds(usedBy(fragment.nodes), (name) => usedBy(incoming[name].nodes));
  for (const wanted of sorted.cycle ? [] : sorted.order) {
    const subgraph = incoming[wanted];
    follow(subgraph.nodes);
    const held = (graph.subgraphs ??= {});
    const name = freeName(
      wanted,
      (other) => own(held, other) && canonical(held[other]) !== canonical(subgraph),
    );
    if (!own(held, name)) held[name] = subgraph;
    names.set(wanted, name);
  }
  follow(fragment.nodes);
}

export function topLeft(nodes: Nodes): Point {
  const positions = Object.values(nodes).map((node) => node.position ?? [0, 0]);
  return [Math.min(...positions.map(([x]) => x)), Math.min(...positions.map(([, y]) => y))];
}

/** Moves `incoming` into `nodes` with their top left corner at `corner`. Returns their new ids by their old ones. */
export function mergeNodes(nodes: Nodes, incoming: Nodes, corner: Point): Map<string, string> {
  const ids = new Map<string, string>();
  const taken = new Set(Object.keys(nodes));
  for (const id of Object.keys(incoming)) {
    const name = freeName(id, (other) => taken.has(other));
    taken.add(name);
    ids.set(id, name);
  }
  rewire({ nodes: incoming }, (wire) => {
    const [id] = splitReference(wire);
    return ids.get(id) + wire.slice(id.length);
  });
  const [left, top] = topLeft(incoming);
  for (const [id, name] of ids) {
    const [x, y] = incoming[id].position ?? [0, 0];
    nodes[name] = {
      ...incoming[id],
      position: [Math.round(x - left + corner[0]), Math.round(y - top + corner[1])],
    };
  }
  return ids;
}

/** Adds a valid fragment, as mergeNodes does. */
export function pasteNodes(graph: Graph, scope: Scope, given: Graph, corner: Point): Map<string, string> {
  const fragment = clone(given);
  adoptSubgraphs(graph, fragment);
  return mergeNodes(nodesAt(graph, scope), fragment.nodes, corner);
}

/** A copy with another seed, whose nodes' own seeds make up for the change, so that its terrain stays the same. */
export function withSeed(given: Graph, seed: number, registry: Registry): Graph {
  const graph = { ...clone(given), seed };
  const signatureOf = signaturesOf(given, registry);
  for (const node of allScopes(graph).flatMap(({ nodes }) => Object.values(nodes))) {
    for (const [name, param] of Object.entries(signatureOf(node)?.params ?? {})) {
      if (isSeed(param))
        setParam(node, name, movedSeed(Number(own(node.params, name) ?? param.default), given.seed, seed));
    }
  }
  return graph;
}
