// Edits that move wires round a node: into a wire, out of one, or past the node.
import { mainInputs, wirePorts, type Port, type Signature } from './definition.ts';
import { FRAME, isPort, own, sourcesOf, splitReference, type Graph, type Nodes } from './document.ts';
import { connect, nodesAt, rewire, wireFrom, type Scope } from './edits.ts';
import { copyNodes, pasteNodes, topLeft } from './fragment.ts';
import { NODE_PITCH } from './layout.ts';
import { sortNodes } from './order.ts';
import type { PortType } from './port-types.ts';
import { outputPort, type SignatureOf } from './signature.ts';

/** The wired input that a node hands on at an output when it is bypassed or taken out, if there is one. */
export function passingInput(
  signature: Signature,
  output: string,
  wired: (input: string) => unknown,
): string | undefined {
  const { type, mask } = signature.outputs[output];
  // A mask that a node gives on the side is nothing without the node.
  if (output !== Object.keys(signature.outputs)[0] && (mask || type === 'field')) return undefined;
  return Object.entries(mainInputs(signature)).find(([name, port]) => port.type === type && wired(name))?.[0];
}

/** Gives each reader of these nodes what the node itself was reading, so that they can be removed. */
export function healAround(nodes: Nodes, ids: readonly string[], signatureOf: SignatureOf): void {
  const beyond = (wire: string): string => {
    const [id] = splitReference(wire);
    const signature = ids.includes(id) ? signatureOf(nodes[id]) : undefined;
    const input =
      signature &&
      passingInput(signature, outputPort(wire, signature), (name) => own(nodes[id].inputs, name));
    return input ? beyond(nodes[id].inputs?.[input] as string) : wire;
  };
  rewire({ nodes }, beyond);
}

/** The input and the output by which a node would take and give this type. An input or output node takes any. */
export function portsFor(
  signature: Signature,
  type: PortType,
  isAny = false,
): { input?: string; output?: string } {
  const first = (ports: Record<string, Port>): string | undefined =>
    Object.keys(ports).find((name) => isAny || ports[name].type === type);
  return { input: first(mainInputs(signature)), output: first(signature.outputs) };
}

/** How the node would go into the wire that ends at `target`'s `input`. Undefined if it does not fit, or has wires already. */
export function splicing(
  nodes: Nodes,
  id: string,
  target: string,
  input: string,
  signatureOf: SignatureOf,
): Record<'input' | 'output', string> | undefined {
  const [signature, reader] = [signatureOf(nodes[id]), signatureOf(nodes[target])];
  const isWired = nodes[id].inputs || Object.values(nodes).some((node) => sourcesOf(node).includes(id));
  if (!signature || !reader || isWired || isPort(nodes[id].type) || !own(nodes[target].inputs, input))
    return undefined;
  const ports = portsFor(signature, wirePorts(reader)[input].type);
  return ports.input && ports.output ? { input: ports.input, output: ports.output } : undefined;
}

/** The node and those after it move right as far as they must, to stand clear of each other. */
export function splice(
  nodes: Nodes,
  id: string,
  target: string,
  input: string,
  signatureOf: SignatureOf,
): void {
  const ports = splicing(nodes, id, target, input, signatureOf);
  if (!ports) return;
  connect(nodes[id], ports.input, nodes[target].inputs?.[input] as string);
  connect(nodes[target], input, wireFrom(id, ports.output, nodes[id], signatureOf(nodes[id])));
  for (const [before, after] of [
    [sourcesOf(nodes[id])[0], id],
    [id, target],
  ]) {
    const [[left], [right]] = [before, after].map((name) => nodes[name].position ?? [0, 0]);
    const short = left + NODE_PITCH[0] - right;
    for (const name of short <= 0 ? [] : after === id ? [id] : downstreamOf(nodes, target)) {
      const [x, y] = nodes[name].position ?? [0, 0];
      nodes[name].position = [x + short, y];
    }
  }
}

/** The node and all that read it, however indirectly. */
export function downstreamOf(nodes: Nodes, id: string): Set<string> {
  const found = new Set([id]);
  const sorted = sortNodes(nodes);
  for (const other of sorted.cycle ? [] : sorted.order)
    if (sourcesOf(nodes[other]).some((source) => found.has(source))) found.add(other);
  return found;
}

/** Copies beside the originals, which read what those read. Returns their ids. */
export function duplicateNodes(graph: Graph, scope: Scope, ids: readonly string[], offset: number): string[] {
  const nodes = nodesAt(graph, scope);
  const fragment = copyNodes(graph, scope, ids);
  const [left, top] = topLeft(fragment.nodes);
  const copies = pasteNodes(graph, scope, fragment, [left + offset, top + offset]);
  for (const [id, copy] of copies)
    for (const [input, wire] of Object.entries(nodes[id].inputs ?? {}))
      if (!copies.has(splitReference(wire)[0])) connect(nodes[copy], input, wire);
  return [...copies.values()];
}

/** Sets the flag on all of the nodes, or clears it if all have it. */
export function toggleFlag(nodes: Nodes, ids: readonly string[], flag: 'bypassed' | 'collapsed'): void {
  const chosen = ids
    .map((id) => nodes[id])
    .filter(({ type }) => type !== FRAME && (flag === 'collapsed' || !isPort(type)));
  const all = chosen.every((node) => node[flag]);
  for (const node of chosen) {
    if (all) delete node[flag];
    else node[flag] = true;
  }
}
