// Parameters that a subgraph shows on its own node.
import {
  INPUT,
  nameProblem,
  own,
  splitReference,
  SUBGRAPH,
  type Graph,
  type GraphNode,
  type Subgraph,
} from './document.ts';
import {
  allScopes,
  dropLooseEnds,
  freeName,
  nodesAt,
  renameKey,
  renameMember,
  scopesAlong,
  setParam,
  subgraphAt,
} from './edits.ts';
import { quote, TerraloomError } from './errors.ts';
import type { Registry } from './registry.ts';

/** The name under which a node's parameter is set from outside its subgraph, if it is. */
export function exposedAs({ nodes, params = {} }: Subgraph, id: string, param: string): string | undefined {
  if (nodes[id].type === INPUT) return id;
  return Object.keys(params).find((name) => params[name].includes(`${id}.${param}`));
}

export function instancesOf(graph: Graph, subgraph: string): GraphNode[] {
  return allScopes(graph).flatMap(({ nodes }) =>
    Object.values(nodes).filter((node) => node.type === SUBGRAPH && node.subgraph === subgraph),
  );
}

function isTaken({ nodes, params }: Subgraph, name: string): boolean {
  return own(params, name) !== undefined || own(nodes, name)?.type === INPUT;
}

/**
 * The node and parameter whose value counts for one seen through `trail`, the subgraph nodes that lead to it.
 * That is the outermost which exposes it.
 */
export function governing(
  graph: Graph,
  trail: readonly string[],
  id: string,
  param: string,
): { node: GraphNode; param: string } {
  const scopes = [undefined, ...scopesAlong(graph, trail)];
  for (let depth = trail.length; ; depth--) {
    const subgraph = subgraphAt(graph, scopes[depth]);
    const outer = subgraph && exposedAs(subgraph, id, param);
    if (outer === undefined) return { node: nodesAt(graph, scopes[depth])[id], param };
    [id, param] = [trail[depth - 1], outer];
  }
}

export function expose(graph: Graph, scope: string, id: string, param: string, value: unknown): void {
  const subgraph = subgraphAt(graph, scope) as Subgraph;
  const name = freeName(param, (other) => isTaken(subgraph, other));
  (subgraph.params ??= {})[name] = [`${id}.${param}`];
  for (const instance of instancesOf(graph, scope)) setParam(instance, name, value);
}

/** The inner parameter keeps `value`, the one that it was being given. */
export function conceal(
  graph: Graph,
  scope: string,
  target: string,
  value: unknown,
  registry: Registry,
): void {
  const { nodes, params = {} } = subgraphAt(graph, scope) as Subgraph;
  const [id, param = ''] = splitReference(target);
  setParam(nodes[id], param, value);
  for (const [name, targets] of Object.entries(params)) {
    params[name] = targets.filter((other) => other !== target);
    if (params[name].length === 0) delete params[name];
  }
  dropLooseEnds(graph, registry);
}

export function renameExposed(
  graph: Graph,
  scope: string,
  from: string,
  to: string,
  registry: Registry,
): void {
  const subgraph = subgraphAt(graph, scope) as Subgraph;
  if (from === to) return;
  const problem = isTaken(subgraph, to) ? 'the subgraph has that name already' : nameProblem(to);
  if (problem) throw new TerraloomError(`Cannot rename ${quote(from)} to ${quote(to)}: ${problem}.`);
  renameMember(graph, scope, from, to, false, registry);
  renameKey(subgraph.params, from, to);
}
