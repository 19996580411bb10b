// The rules that every document keeps, whether it was loaded, pasted or edited.
import { wirePorts, type Signature } from './definition.ts';
import {
  idsOfType,
  INPUT,
  nameProblem,
  own,
  splitReference,
  SUBGRAPH,
  type Graph,
  type Nodes,
  type Subgraph,
} from './document.ts';
import { offer, quote, TerraloomError } from './errors.ts';
import { LIMITS } from './limits.ts';
import { describeCycle, sortByNeeds, sortNodes } from './order.ts';
import { valueProblem } from './params.ts';
import type { Registry } from './registry.ts';
import { describePath } from './schema.ts';
import { outputPort, signaturesOf, type SignatureOf } from './signature.ts';

type Path = readonly string[];

function refuse(path: Path, problem: string | undefined): void {
  if (problem !== undefined)
    throw new TerraloomError(`${describePath(path)}: ${problem.replace(/[^.?…]$/, '$&.')}`);
}

function paramProblem(signature: Signature, name: string, value: unknown): string | undefined {
  const param = own(signature.params, name);
  if (!param)
    return `${signature.label} has no such parameter. ${offer(name, Object.keys(signature.params))}`;
  return valueProblem(param, value);
}

function wireProblem(
  nodes: Nodes,
  signature: Signature | undefined,
  input: string,
  wire: string,
  signatureOf: SignatureOf,
): string | undefined {
  const ports = signature && wirePorts(signature);
  const port = own(ports, input);
  if (ports && !port) return `${signature.label} has no such input. ${offer(input, Object.keys(ports))}`;
  const [sourceId] = splitReference(wire);
  const source = own(nodes, sourceId);
  if (!source)
    return `it is wired to ${quote(sourceId)}, but there is no such node. ${offer(sourceId, Object.keys(nodes))}`;
  const sourceSignature = signatureOf(source);
  if (!sourceSignature) return undefined;
  const name = outputPort(wire, sourceSignature);
  const output = own(sourceSignature.outputs, name);
  if (!output)
    return `node ${quote(sourceId)} has no output ${quote(name)}. ${offer(name, Object.keys(sourceSignature.outputs))}`;
  if (port && port.type !== output.type)
    return `it takes type ${port.type}, but ${quote(wire)} gives type ${output.type}`;
  return undefined;
}

function checkNodes(scope: Path, nodes: Nodes, signatureOf: SignatureOf): void {
  for (const [id, node] of Object.entries(nodes)) {
    const path = [...scope, 'nodes', id];
    refuse(path, nameProblem(id));
    const signature = signatureOf(node);
    for (const [name, value] of Object.entries(node.params ?? {})) {
      refuse([...path, 'params', name], signature && paramProblem(signature, name, value));
    }
    for (const [input, wire] of Object.entries(node.inputs ?? {})) {
      refuse([...path, 'inputs', input], wireProblem(nodes, signature, input, wire, signatureOf));
    }
  }
  const { cycle } = sortNodes(nodes);
  if (cycle) refuse([...scope, 'nodes', cycle[0]], `wires cannot form a cycle: ${describeCycle(cycle)}`);
}

function targetProblem(nodes: Nodes, target: string, signatureOf: SignatureOf): string | undefined {
  const [id, name = ''] = splitReference(target);
  const node = own(nodes, id);
  if (!node)
    return `it exposes ${quote(target)}, but there is no such node. ${offer(id, Object.keys(nodes))}`;
  const signature = signatureOf(node);
  if (!signature || own(signature.params, name)) return undefined;
  return `it exposes ${quote(target)}, but ${signature.label} has no such parameter. ${offer(name, Object.keys(signature.params))}`;
}

function checkSubgraph(name: string, { nodes, params }: Subgraph, signatureOf: SignatureOf): void {
  refuse(['subgraphs', name], nameProblem(name));
  checkNodes(['subgraphs', name], nodes, signatureOf);
  const inputs = idsOfType(nodes, INPUT);
  for (const [exposed, targets] of Object.entries(params ?? {})) {
    const path = ['subgraphs', name, 'params', exposed];
    refuse(path, inputs.includes(exposed) ? 'an input has the same name' : nameProblem(exposed));
    for (const target of targets) refuse(path, targetProblem(nodes, target, signatureOf));
  }
}

function subgraphsUsed(scope: Path, nodes: Nodes, graph: Graph): string[] {
  return Object.entries(nodes).flatMap(([id, { type, subgraph: name = '' }]) => {
    if (type !== SUBGRAPH) return [];
    if (!own(graph.subgraphs, name)) {
      refuse(
        [...scope, 'nodes', id],
        `the file has no subgraph ${quote(name)}. ${offer(name, Object.keys(graph.subgraphs ?? {}))}`,
      );
    }
    return [name];
  });
}

/** The subgraphs, innermost first. Counts without expanding, since a small file can expand to billions of nodes. */
function checkNesting(graph: Graph): string[] {
  const subgraphs = graph.subgraphs ?? {};
  const usedBy = (name: string): string[] => subgraphsUsed(['subgraphs', name], subgraphs[name].nodes, graph);
  const sorted = sortByNeeds(Object.keys(subgraphs), usedBy);
  if (sorted.cycle)
    throw new TerraloomError(
      `Subgraphs cannot contain each other in a cycle: ${describeCycle(sorted.cycle)}.`,
    );

  const sizes = new Map<string, { count: number; depth: number }>();
  const measure = (nodes: Nodes, used: string[]): { count: number; depth: number } => {
    const size = { count: Object.keys(nodes).length, depth: 0 };
    for (const inner of used.flatMap((name) => sizes.get(name) ?? [])) {
      size.count += Math.max(0, inner.count - 1);
      size.depth = Math.max(size.depth, inner.depth + 1);
    }
    return size;
  };
  for (const name of sorted.order) {
    const size = measure(subgraphs[name].nodes, usedBy(name));
    if (size.depth >= LIMITS.subgraphDepth) {
      refuse(
        ['subgraphs', name],
        `subgraphs are nested ${size.depth + 1} deep, over the limit of ${LIMITS.subgraphDepth}`,
      );
    }
    sizes.set(name, size);
  }
  const { count } = measure(graph.nodes, subgraphsUsed([], graph.nodes, graph));
  if (count > LIMITS.nodes) {
    throw new TerraloomError(
      `The graph has ${count} nodes once subgraphs are expanded, over the limit of ${LIMITS.nodes}.`,
    );
  }
  return sorted.order;
}

/** Throws at the first fault. Unknown node types and unwired inputs are none: those nodes fail when evaluated. */
export function validateGraph(graph: Graph, registry: Registry): void {
  const signatureOf = signaturesOf(graph, registry);
  const subgraphs = graph.subgraphs ?? {};
  for (const name of checkNesting(graph)) checkSubgraph(name, subgraphs[name], signatureOf);
  checkNodes([], graph.nodes, signatureOf);
}
