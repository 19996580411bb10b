// Input and output nodes take the type of what they are wired to, so that nobody has to choose it.
import { wirePorts, type Port } from './definition.ts';
import {
  idsOfType,
  INPUT,
  isPort,
  OUTPUT,
  own,
  splitReference,
  SUBGRAPH,
  type Graph,
  type GraphNode,
  type Nodes,
} from './document.ts';
import { allScopes } from './edits.ts';
import { instancesOf } from './expose.ts';
import type { Registry } from './registry.ts';
import { outputPort } from './signature.ts';

type Carried = GraphNode['carries'];

function carriedBy(port: Port | undefined): Carried {
  return port?.type === 'field' ? undefined : port?.type;
}

/** Runs before validation, so wires may dangle or loop. */
class Typing {
  readonly #graph: Graph;
  readonly #registry: Registry;
  readonly #known = new Map<GraphNode, Carried>();

  constructor(graph: Graph, registry: Registry) {
    this.#graph = graph;
    this.#registry = registry;
  }

  /** An output carries what it is given, and an input what its first reader takes. */
  carried(nodes: Nodes, id: string, depth = 0): Carried {
    const node = own(nodes, id);
    if (!node || depth > 200) return undefined;
    if (!this.#known.has(node)) {
      this.#known.set(node, undefined);
      const wire = node.inputs?.in;
      if (node.type === INPUT) this.#known.set(node, this.#taken(nodes, id, depth + 1));
      else if (wire) this.#known.set(node, this.#given(nodes, wire, depth + 1));
    }
    return this.#known.get(node);
  }

  #insides(node: GraphNode): Nodes {
    return own(this.#graph.subgraphs, node.subgraph ?? '')?.nodes ?? {};
  }

  #given(nodes: Nodes, wire: string, depth: number): Carried {
    const [id, port] = splitReference(wire);
    const source = own(nodes, id);
    if (!source || isPort(source.type)) return this.carried(nodes, id, depth);
    if (source.type === SUBGRAPH) {
      const insides = this.#insides(source);
      return this.carried(insides, port ?? idsOfType(insides, OUTPUT)[0], depth);
    }
    const signature = this.#registry.find(source);
    if (!signature) return undefined;
    return carriedBy(own(signature.outputs, outputPort(wire, signature)));
  }

  #taken(nodes: Nodes, id: string, depth: number): Carried {
    for (const reader of Object.values(nodes)) {
      for (const [input, wire] of Object.entries(reader.inputs ?? {})) {
        if (splitReference(wire)[0] !== id || isPort(reader.type)) continue;
        if (reader.type === SUBGRAPH) return this.carried(this.#insides(reader), input, depth);
        const signature = this.#registry.find(reader);
        if (signature) return carriedBy(own(wirePorts(signature), input));
      }
    }
    return nodes[id].carries;
  }
}

/** Sets `carries` on every input and output node. */
export function inferPortTypes(graph: Graph, registry: Registry): void {
  const typing = new Typing(graph, registry);
  for (const { nodes } of allScopes(graph)) {
    for (const [id, node] of Object.entries(nodes)) {
      if (!isPort(node.type)) continue;
      const carried = typing.carried(nodes, id);
      if (carried) node.carries = carried;
      else delete node.carries;
    }
  }
  // Only a field has a constant to fall back on.
  for (const [name, { nodes }] of Object.entries(graph.subgraphs ?? {})) {
    for (const id of idsOfType(nodes, INPUT).filter((input) => nodes[input].carries))
      for (const instance of instancesOf(graph, name)) delete instance.params?.[id];
  }
}
