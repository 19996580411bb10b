// The three parts of a landscape's graph. They follow from its wires and its nodes' rules, so any graph has them.
import { registry } from '../../../nodes/index.ts';
import { wirePorts, type Port } from '../../graph/definition.ts';
import {
  DEFAULT_OUTPUT,
  own,
  sourcesOf,
  splitReference,
  type Graph,
  type GraphNode,
  type Nodes,
} from '../../graph/document.ts';
import type { Product } from '../../graph/grammar.ts';
import { outputPort, signaturesOf } from '../../graph/signature.ts';
import { productionOf } from './productions.ts';

export const PARTS = { shape: 'Shape', erosion: 'Erosion', colour: 'Colour' };
export type Part = keyof typeof PARTS;

export const COLOUR_OUTPUT = 'colour';
/** In the order that they are applied. */
export const STAGES: readonly Product[] = ['erosion', 'surface', 'water'];

/** Where a wire ends. */
export interface Socket {
  id: string;
  input: string;
}

/** The finished ground. */
export const GROUND: Socket = { id: DEFAULT_OUTPUT, input: 'in' };
export const COLOUR: Socket = { id: COLOUR_OUTPUT, input: 'in' };

export function wireAt({ nodes }: Graph, { id, input }: Socket): string {
  return own(nodes[id].inputs, input) as string;
}

export function idOf(wire: string): string {
  return splitReference(wire)[0];
}

export function portAt(graph: Graph, wire: string): Port | undefined {
  const signature = signaturesOf(graph, registry)(graph.nodes[idOf(wire)]);
  return own(signature?.outputs, outputPort(wire, signature));
}

export function isTerrain(port: Port | undefined): boolean {
  return port?.type === 'field' && !port.mask;
}

/** These nodes, and all that they read. */
export function upstream(nodes: Nodes, ...ids: string[]): string[] {
  const found = new Set(ids);
  for (const id of found) for (const source of sourcesOf(nodes[id])) found.add(source);
  return [...found];
}

/** The input by which the terrain passes through a node. */
export function throughInput(graph: Graph, node: GraphNode): string | undefined {
  const signature = signaturesOf(graph, registry)(node);
  const ports = signature ? Object.entries(wirePorts(signature)) : [];
  return ports.find(([name]) => {
    const wire = own(node.inputs, name);
    return wire && isTerrain(portAt(graph, wire));
  })?.[0];
}

/** Which stage the node is, if any. */
export function stageOf(node: GraphNode): Product | undefined {
  return STAGES.find((stage) => stage === productionOf(node)?.gives);
}

export interface Anatomy extends Record<Part, string[]> {
  /** Where the large forms go in: at the first stage, or else at the output. */
  base: Socket;
  /** The nodes that the terrain passes through from there, in order. With their other inputs they are the `erosion`. */
  stages: Socket[];
}

export function anatomyOf(graph: Graph): Anatomy {
  const { nodes } = graph;
  const chain: Socket[] = [];
  for (let id = idOf(wireAt(graph, GROUND)); ;) {
    const input = throughInput(graph, nodes[id]);
    if (input === undefined) break;
    chain.unshift({ id, input });
    id = idOf(wireAt(graph, chain[0]));
  }
  const first = chain.findIndex(({ id }) => stageOf(nodes[id]));
  const stages = first < 0 ? [] : chain.slice(first);
  const base = stages[0] ?? GROUND;
  const behind = (socket: Socket): string[] =>
    own(nodes, socket.id) ? upstream(nodes, idOf(wireAt(graph, socket))) : [];
  const [shape, ground] = [behind(base), behind(GROUND)];
  return {
    base,
    stages,
    shape,
    erosion: ground.filter((id) => !shape.includes(id)),
    colour: behind(COLOUR).filter((id) => !ground.includes(id)),
  };
}
