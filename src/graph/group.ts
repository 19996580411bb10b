// Turning nodes into a subgraph and back. Neither changes any result.
import { wirePorts } from './definition.ts';
import {
  idsOfType,
  INPUT,
  isPort,
  OUTPUT,
  own,
  sourcesOf,
  splitReference,
  SUBGRAPH,
  targetsOf,
  type Graph,
  type GraphNode,
  type Nodes,
  type Point,
  type Subgraph,
} from './document.ts';
import {
  connect,
  disconnect,
  dropLooseEnds,
  dropUnused,
  freeName,
  nodesAt,
  rewire,
  setParam,
  subgraphAt,
  type Scope,
} from './edits.ts';
import { TerraloomError } from './errors.ts';
import { clone, mergeNodes, topLeft } from './fragment.ts';
import { NODE_PITCH } from './layout.ts';
import { defaultsOf } from './params.ts';
import { inferPortTypes } from './port-inference.ts';
import type { Registry } from './registry.ts';
import { outputPort, signaturesOf } from './signature.ts';

/** The chosen nodes and all on a path between two of them, which left outside would close a cycle. */
function withNodesBetween(nodes: Nodes, chosen: readonly string[]): string[] {
  const readers = new Map<string, string[]>();
  for (const [id, node] of Object.entries(nodes))
    for (const source of sourcesOf(node)) readers.set(source, [...(readers.get(source) ?? []), id]);
  const [upstream, downstream] = [new Set(chosen), new Set(chosen)];
  for (const id of upstream) for (const source of sourcesOf(nodes[id])) upstream.add(source);
  for (const id of downstream) for (const reader of readers.get(id) ?? []) downstream.add(reader);
  return [...upstream].filter((id) => downstream.has(id));
}

/** Returns the id of the new subgraph node. The graph's own inputs and outputs stay outside. */
export function groupNodes(
  graph: Graph,
  scope: Scope,
  chosen: readonly string[],
  registry: Registry,
): string {
  const nodes = nodesAt(graph, scope);
  const ids = withNodesBetween(
    nodes,
    chosen.filter((id) => !isPort(nodes[id].type)),
  );
  if (ids.length === 0) throw new TerraloomError('Select some nodes other than inputs and outputs.');
  const between = ids.find((id) => isPort(nodes[id].type));
  if (between)
    throw new TerraloomError(
      `The output "${between}" lies between the selected nodes, and has to stay outside.`,
    );

  const signatureOf = signaturesOf(graph, registry);
  const inner: Nodes = Object.fromEntries(ids.map((id) => [id, clone(nodes[id])]));
  const members = new Set(ids);
  const subgraph: Subgraph & Required<Pick<Subgraph, 'params'>> = {
    label: 'Group',
    params: {},
    nodes: inner,
  };
  const name = freeName('group', (other) => own(graph.subgraphs, other));
  const id = freeName('group', (other) => own(nodes, other));
  const [left, top] = topLeft(inner);
  const right = Math.max(...ids.map((member) => inner[member].position?.[0] ?? 0));
  const instance: GraphNode = { type: SUBGRAPH, subgraph: name, params: {}, position: [left, top] };

  // One port serves all wires from the same place.
  const ports = new Map<string, string>();
  const portFor = (wire: string, type: string, wanted: string, x: number): string => {
    const [source] = splitReference(wire);
    const key = `${source}.${outputPort(wire, signatureOf(nodes[source]))}`;
    const known = ports.get(key);
    if (known) return known;
    const port = freeName(wanted.replaceAll('.', '-'), (other) => own(inner, other));
    const position: Point = [x, top + NODE_PITCH[1] * idsOfType(inner, type).length];
    inner[port] =
      type === INPUT
        ? { type, params: { value: 0 }, position }
        : { type, params: {}, inputs: { in: wire }, position };
    if (type === INPUT) connect(instance, port, wire);
    if (type === INPUT) setParam(instance, port, 0);
    ports.set(key, port);
    return port;
  };
  const outputFor = (wire: string): string => portFor(wire, OUTPUT, 'out', right + NODE_PITCH[0]);

  for (const { inputs = {} } of ids.map((member) => inner[member])) {
    for (const [input, wire] of Object.entries(inputs)) {
      if (!members.has(splitReference(wire)[0]))
        inputs[input] = portFor(wire, INPUT, wire, left - NODE_PITCH[0]);
    }
  }
  const outside = Object.fromEntries(Object.entries(nodes).filter(([other]) => !members.has(other)));
  rewire({ nodes: outside }, (wire) =>
    members.has(splitReference(wire)[0]) ? `${id}.${outputFor(wire)}` : wire,
  );
  if (idsOfType(inner, OUTPUT).length === 0) {
    const read = new Set(Object.values(inner).flatMap(sourcesOf));
    const givesResult = (member: string): boolean => outputPort(member, signatureOf(inner[member])) !== '';
    for (const member of ids) if (!read.has(member) && givesResult(member)) outputFor(member);
  }
  // What the scope exposes of these nodes, it now exposes by way of the new one.
  rewire({ nodes: {}, params: subgraphAt(graph, scope)?.params }, (target) => {
    const [member, param = ''] = splitReference(target);
    if (!members.has(member)) return target;
    const exposed = freeName(param, (other) => own(subgraph.params, other) ?? own(inner, other));
    subgraph.params[exposed] = [target];
    setParam(
      instance,
      exposed,
      own(inner[member].params, param) ?? own(signatureOf(inner[member])?.params, param)?.default ?? 0,
    );
    return `${id}.${exposed}`;
  });

  for (const member of ids) delete nodes[member];
  (graph.subgraphs ??= {})[name] = subgraph;
  nodes[id] = instance;
  inferPortTypes(graph, registry);
  return id;
}

/** A subgraph's nodes with the values that `instance` gives them. Inputs become constants. */
function insidesOf(
  instance: GraphNode,
  subgraph: Subgraph,
  values: Record<string, unknown>,
  registry: Registry,
): Nodes {
  const inner = clone(subgraph.nodes);
  for (const [name, value] of Object.entries({ ...values, ...instance.params })) {
    for (const [id, param = ''] of targetsOf(subgraph, name).map(splitReference))
      setParam(inner[id], param, value);
  }
  for (const node of idsOfType(inner, INPUT).map((id) => inner[id]))
    if (!node.carries && registry.find(node))
      Object.assign(node, registry.constant(Number(node.params?.value ?? 0)));
  return inner;
}

/** Puts a subgraph's nodes in the place of the node `id`, and returns their ids. */
export function ungroupNode(graph: Graph, scope: Scope, id: string, registry: Registry): string[] {
  const nodes = nodesAt(graph, scope);
  const instance = nodes[id];
  const subgraph = subgraphAt(graph, instance.subgraph);
  const signature = signaturesOf(graph, registry)(instance);
  if (!subgraph || !signature) throw new TerraloomError(`"${id}" is not a subgraph.`);
  if (instance.bypassed)
    throw new TerraloomError(`"${id}" is bypassed, and its nodes would not be. Turn that off first.`);
  const inner = insidesOf(instance, subgraph, defaultsOf(signature.params), registry);
  const moved = mergeNodes(nodes, inner, instance.position ?? [0, 0]);
  const renamed = (reference: string): string =>
    reference.replace(/^[^.]*/, (name) => moved.get(name) ?? name);

  // Ports go, and a wire from one now starts where the port's own wire did.
  const bypass = new Map<string, string | undefined>();
  for (const port of idsOfType(subgraph.nodes, OUTPUT))
    bypass.set(renamed(port), nodes[renamed(port)].inputs?.in);
  for (const port of Object.keys(wirePorts(signature)))
    if (own(instance.inputs, port) || own(signature.inputs, port))
      bypass.set(renamed(port), own(instance.inputs, port));
  for (const node of Object.values(nodes)) {
    for (const [input, given] of Object.entries(node.inputs ?? {})) {
      let wire: string | undefined =
        splitReference(given)[0] === id ? renamed(outputPort(given, signature)) : given;
      while (wire !== undefined && bypass.has(splitReference(wire)[0]))
        wire = bypass.get(splitReference(wire)[0]);
      if (wire === undefined) disconnect(node, input);
      else connect(node, input, wire);
    }
  }
  const exposed = subgraphAt(graph, scope)?.params ?? {};
  for (const [name, targets] of Object.entries(exposed)) {
    exposed[name] = targets.flatMap((target) => {
      const [node, param = ''] = splitReference(target);
      return node === id ? targetsOf(subgraph, param).map(renamed) : [target];
    });
  }

  for (const gone of [id, ...bypass.keys()]) delete nodes[gone];
  dropUnused(graph, new Set([instance.subgraph ?? '']));
  dropLooseEnds(graph, registry);
  return [...moved.values()].filter((name) => !bypass.has(name));
}
