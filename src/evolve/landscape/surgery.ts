// The edits that the genetic operators are made of.
import { registry } from '../../../nodes/index.ts';
import type { NodeDefinition } from '../../graph/definition.ts';
import { idsOfType, OUTPUT, own, type Graph, type GraphNode } from '../../graph/document.ts';
import { connect, dropUnused, freeName } from '../../graph/edits.ts';
import { copyNodes, pasteNodes, withSeed } from '../../graph/fragment.ts';
import { defaultsOf, type ParamValue, type Range } from '../../graph/params.ts';
import { idOf, upstream, type Socket } from './anatomy.ts';
import { rounded } from './values.ts';

const REMAP = 'math.remap';

export interface Addition {
  label?: string;
  params?: Record<string, ParamValue>;
  inputs?: Record<string, string>;
}

/** At its newest version. Returns the id, which follows from the label. */
export function addGene({ nodes }: Graph, type: string, { label, params, inputs = {} }: Addition): string {
  const definition = registry.newestOf(type) as NodeDefinition;
  const name = label ?? definition.label;
  const id = freeName(name.toLowerCase().replaceAll(/[^a-z]+/g, '-'), (other) => own(nodes, other));
  nodes[id] = {
    type,
    ...(definition.version > 1 && { version: definition.version }),
    label: name,
    params: { ...defaultsOf(definition.params), ...params },
    ...(Object.keys(inputs).length > 0 && { inputs }),
  };
  return id;
}

export function plug({ nodes }: Graph, { id, input }: Socket, wire: string): void {
  connect(nodes[id], input, wire);
}

/** Drops what no output reads. */
export function prune(graph: Graph): void {
  const alive = new Set(upstream(graph.nodes, ...idsOfType(graph.nodes, OUTPUT)));
  for (const id of Object.keys(graph.nodes)) if (!alive.has(id)) delete graph.nodes[id];
  dropUnused(graph, new Set(Object.keys(graph.subgraphs ?? {})));
}

/**
 * Copies nodes from another graph, so that they give what they gave there. Wires from the donor's other nodes go through
 * `outside`, and are dropped where it gives none. Returns what becomes of any of the donor's wires.
 */
export function graft(
  graph: Graph,
  given: Graph,
  ids: readonly string[],
  outside: (wire: string) => string | undefined = () => undefined,
): (wire: string) => string | undefined {
  const donor = given.seed === graph.seed ? given : withSeed(given, graph.seed, registry);
  const names = pasteNodes(graph, undefined, copyNodes(donor, undefined, ids), [0, 0]);
  const follow = (wire: string): string | undefined => {
    const name = names.get(idOf(wire));
    return name === undefined ? outside(wire) : name + wire.slice(idOf(wire).length);
  };
  for (const [id, name] of names) {
    delete graph.nodes[name].position;
    for (const [input, wire] of Object.entries(donor.nodes[id].inputs ?? {})) {
      const source = follow(wire);
      if (source) plug(graph, { id: name, input }, source);
    }
  }
  return follow;
}

/** A node that only scales and lifts. The operators look through it, and set it anew. */
export function isRescale({ type, inputs = {}, bypassed }: GraphNode): boolean {
  return type === REMAP && Object.keys(inputs).join() === 'in' && !bypassed;
}

/** The wire before any rescaling. */
export function unscaled({ nodes }: Graph, wire: string): string {
  const node = nodes[idOf(wire)];
  return isRescale(node) ? unscaled({ nodes } as Graph, node.inputs?.in as string) : wire;
}

export function rescale(graph: Graph, wire: string, from: Range, to: Range, label: string): string {
  const [fromLow, fromHigh, toLow, toHigh] = [...from, ...to].map(rounded);
  return addGene(graph, REMAP, { label, params: { fromLow, fromHigh, toLow, toHigh }, inputs: { in: wire } });
}
