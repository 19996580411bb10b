// Changes to a document. Each alters the graph it is given, which in the editor is an immer draft; the caller
// validates the result, and so refuses a cycle or a wire of the wrong type.
import { wirePorts, type NodeDefinition, type Signature } from './definition.ts';
import {
  DEFAULT_OUTPUT,
  FORMAT,
  INPUT,
  isPort,
  nameProblem,
  OUTPUT,
  own,
  splitReference,
  SUBGRAPH,
  type Graph,
  type GraphNode,
  type Nodes,
  type Point,
  type Subgraph,
} from './document.ts';
import { quote, TerraloomError } from './errors.ts';
import { defaultsOf, nameOfRole, WORLD_PARAMS } from './params.ts';
import type { Registry } from './registry.ts';
import { outputPort, signaturesOf } from './signature.ts';

/** The name of the subgraph that is being edited, or undefined for the top of the graph. */
export type Scope = string | undefined;

export function subgraphAt(graph: Graph, scope: Scope): Subgraph | undefined {
  return scope === undefined ? undefined : own(graph.subgraphs, scope);
}

export function nodesAt(graph: Graph, scope: Scope): Nodes {
  return subgraphAt(graph, scope)?.nodes ?? graph.nodes;
}

/** The subgraph that each of a trail of subgraph nodes leads into, as far as the trail still exists. */
export function scopesAlong(graph: Graph, trail: readonly string[]): string[] {
  const scopes: string[] = [];
  for (const id of trail) {
    const node = own(nodesAt(graph, scopes.at(-1)), id);
    if (node?.type !== SUBGRAPH) break;
    scopes.push(node.subgraph ?? '');
  }
  return scopes;
}

export function allScopes(graph: Graph): Pick<Subgraph, 'nodes' | 'params'>[] {
  return [{ nodes: graph.nodes }, ...Object.values(graph.subgraphs ?? {})];
}

export function newGraph(nodes: Nodes = {}): Graph {
  const { size, height, seaLevel } = WORLD_PARAMS;
  return {
    format: FORMAT,
    version: 1,
    seed: 0,
    world: { size: size.default, height: height.default, seaLevel: seaLevel.default },
    nodes,
  };
}

/** `wanted`, or else the same with the first number that makes it new. */
export function freeName(wanted: string, taken: (name: string) => unknown): string {
  const stem = wanted.replace(/-\d+$/, '');
  let name = wanted;
  for (let number = 2; taken(name); number++) name = `${stem}-${number}`;
  return name;
}

/** Returns the new node's id. A node with a seed gets one that no other of its type has, so that it looks new. */
export function addNode(nodes: Nodes, definition: NodeDefinition, position: Point): string {
  const { type, version } = definition;
  const [params, seed] = [defaultsOf(definition.params), nameOfRole(definition.params, 'seed')];
  if (seed) {
    const used = new Set(Object.values(nodes).map((node) => node.type === type && node.params?.[seed]));
    while (used.has(params[seed])) params[seed] = Number(params[seed]) + 1;
  }
  const wanted = type === OUTPUT && !own(nodes, DEFAULT_OUTPUT) ? DEFAULT_OUTPUT : type.replace(/.*\./, '');
  const id = freeName(wanted, (name) => own(nodes, name));
  nodes[id] = { type, ...(version > 1 && { version }), params, position };
  return id;
}

export function wireFrom(
  id: string,
  port: string,
  source: GraphNode,
  signature: Signature | undefined,
): string {
  // A subgraph's first output changes when its ports do, so its wires always name theirs.
  return source.type !== SUBGRAPH && port === outputPort(id, signature) ? id : `${id}.${port}`;
}

export function connect(node: GraphNode, input: string, wire: string): void {
  (node.inputs ??= {})[input] = wire;
}

export function disconnect(node: GraphNode, input: string): void {
  delete node.inputs?.[input];
  if (node.inputs && Object.keys(node.inputs).length === 0) delete node.inputs;
}

export function setParam(node: GraphNode, name: string, value: unknown): void {
  (node.params ??= {})[name] = value;
}

export function setLabel(labelled: { label?: string }, text: string): void {
  if (text.trim()) labelled.label = text.trim();
  else delete labelled.label;
}

/** An empty remark is left out of the file. */
export function setRemark<Name extends string>(
  owner: { [Key in Name]?: string },
  name: Name,
  text: string,
): void {
  if (text) owner[name] = text;
  else delete owner[name];
}

/** Drops every wire, value and exposed parameter whose other end has gone, from the inside outwards. */
export function dropLooseEnds(graph: Graph, registry: Registry): void {
  for (let changed = true; changed;) {
    changed = false;
    for (const { nodes, params = {} } of Object.values(graph.subgraphs ?? {})) {
      for (const [name, targets] of Object.entries(params)) {
        const kept = targets.filter((target) => {
          const [id, inner = ''] = splitReference(target);
          const node = own(nodes, id);
          const subgraph = node?.type === SUBGRAPH && subgraphAt(graph, node.subgraph);
          return subgraph ? own(subgraph.params, inner) || own(subgraph.nodes, inner)?.type === INPUT : node;
        });
        if (kept.length === targets.length) continue;
        changed = true;
        if (kept.length > 0) params[name] = kept;
        else delete params[name];
      }
    }
  }
  const signatureOf = signaturesOf(graph, registry);
  for (const { nodes } of allScopes(graph)) {
    for (const node of Object.values(nodes)) {
      const signature = signatureOf(node);
      for (const name of Object.keys(node.params ?? {}))
        if (signature && !own(signature.params, name)) delete node.params?.[name];
      for (const [input, wire] of Object.entries(node.inputs ?? {})) {
        const source = own(nodes, splitReference(wire)[0]);
        const sourceSignature = source && signatureOf(source);
        const gone =
          !source || (sourceSignature && !own(sourceSignature.outputs, outputPort(wire, sourceSignature)));
        if (gone || (signature && !own(wirePorts(signature), input))) disconnect(node, input);
      }
    }
  }
}

/** The subgraphs that these nodes use, at any depth. */
export function subgraphsOf(nodes: Iterable<GraphNode>, graph: Graph): Set<string> {
  const namesIn = (list: Iterable<GraphNode>): string[] =>
    [...list].flatMap((node) => (node.type === SUBGRAPH ? [node.subgraph ?? ''] : []));
  const names = new Set(namesIn(nodes));
  for (const name of names)
    for (const inner of namesIn(Object.values(subgraphAt(graph, name)?.nodes ?? {}))) names.add(inner);
  return names;
}

/** Drops those of the named subgraphs that nothing else in the file uses. */
export function dropUnused(graph: Graph, names: ReadonlySet<string>): void {
  const others = Object.entries(graph.subgraphs ?? {}).flatMap(([name, { nodes }]) =>
    names.has(name) ? [] : Object.values(nodes),
  );
  const used = subgraphsOf([...Object.values(graph.nodes), ...others], graph);
  for (const name of names) if (!used.has(name)) delete graph.subgraphs?.[name];
  if (graph.subgraphs && Object.keys(graph.subgraphs).length === 0) delete graph.subgraphs;
}

export function removeNodes(graph: Graph, scope: Scope, ids: readonly string[], registry: Registry): void {
  const nodes = nodesAt(graph, scope);
  const orphans = subgraphsOf(
    ids.map((id) => nodes[id]),
    graph,
  );
  for (const id of ids) delete nodes[id];
  dropUnused(graph, orphans);
  dropLooseEnds(graph, registry);
}

/** Passes every wire and exposed parameter of a scope through `change`. */
export function rewire(
  { nodes, params = {} }: Pick<Subgraph, 'nodes' | 'params'>,
  change: (reference: string, isWire: boolean) => string,
): void {
  for (const { inputs = {} } of Object.values(nodes)) {
    for (const [input, wire] of Object.entries(inputs)) inputs[input] = change(wire, true);
  }
  for (const targets of Object.values(params))
    targets.forEach((target, index) => (targets[index] = change(target, false)));
}

export function renameKey<Item>(record: Record<string, Item> | undefined, from: string, to: string): void {
  if (!record || !Object.hasOwn(record, from)) return;
  record[to] = record[from];
  delete record[from];
}

/** Follows the renaming of a subgraph's port or exposed parameter at each node that stands for the subgraph. */
export function renameMember(
  graph: Graph,
  subgraph: string,
  from: string,
  to: string,
  isOutput: boolean,
  registry: Registry,
): void {
  const signatureOf = signaturesOf(graph, registry);
  const isInstance = (node: GraphNode): boolean => node.type === SUBGRAPH && node.subgraph === subgraph;
  for (const scope of allScopes(graph)) {
    rewire(scope, (reference, isWire) => {
      const [id] = splitReference(reference);
      if (isWire !== isOutput || !isInstance(scope.nodes[id])) return reference;
      const member = outputPort(reference, signatureOf(scope.nodes[id]));
      return `${id}.${member === from ? to : member}`;
    });
    for (const node of Object.values(scope.nodes).filter((other) => !isOutput && isInstance(other))) {
      renameKey(node.inputs, from, to);
      renameKey(node.params, from, to);
    }
  }
}

/** Wires follow the node, those outside its subgraph too. */
export function renameNode(graph: Graph, scope: Scope, from: string, to: string, registry: Registry): void {
  const nodes = nodesAt(graph, scope);
  if (from === to) return;
  const problem = own(nodes, to) ? 'another node has that name' : nameProblem(to);
  if (problem) throw new TerraloomError(`Cannot rename ${quote(from)} to ${quote(to)}: ${problem}.`);
  const { type } = nodes[from];
  if (scope !== undefined && isPort(type)) renameMember(graph, scope, from, to, type === OUTPUT, registry);
  rewire(subgraphAt(graph, scope) ?? { nodes }, (reference) =>
    splitReference(reference)[0] === from ? to + reference.slice(from.length) : reference,
  );
  renameKey(nodes, from, to);
}
