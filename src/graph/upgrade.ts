// Moves nodes to their newest version. Values and wires stay wherever that version has a place for them, and each
// that does not is reported.
import { clamp } from '../kernels/math/scalar.ts';
import { wirePorts, type NodeDefinition } from './definition.ts';
import { own, splitReference, SUBGRAPH, type Graph, type GraphNode } from './document.ts';
import {
  connect,
  disconnect,
  dropLooseEnds,
  nodesAt,
  setParam,
  subgraphAt,
  subgraphsOf,
  wireFrom,
  type Scope,
} from './edits.ts';
import { quote } from './errors.ts';
import { valueProblem, type Param, type ParamValue } from './params.ts';
import type { Registry } from './registry.ts';
import { describePath } from './schema.ts';
import { outputPort, signaturesOf } from './signature.ts';

export interface NodeAt {
  scope: Scope;
  id: string;
}

/** What each later version changes, oldest first. None for a node that is up to date, or unknown. */
export function changesSince(node: GraphNode, registry: Registry): { version: number; changes: string }[] {
  const { version = Infinity } = registry.find(node) ?? {};
  return registry
    .versionsOf(node.type)
    .slice(version - 1)
    .flatMap((old) => (old.superseded ? { version: old.version + 1, changes: old.superseded.changes } : []));
}

function nodesIn(graph: Graph, scopes: Iterable<Scope>): NodeAt[] {
  return [...scopes].flatMap((scope) => Object.keys(nodesAt(graph, scope)).map((id) => ({ scope, id })));
}

function everyNode(graph: Graph): NodeAt[] {
  return nodesIn(graph, [undefined, ...Object.keys(graph.subgraphs ?? {})]);
}

/** The nodes that have a newer version: in the whole file, or among `chosen` and inside those that are subgraphs. */
export function outdatedNodes(graph: Graph, registry: Registry, chosen?: readonly NodeAt[]): NodeAt[] {
  const nodeAt = ({ scope, id }: NodeAt): GraphNode => nodesAt(graph, scope)[id];
  const all = chosen
    ? [...chosen, ...nodesIn(graph, subgraphsOf(chosen.map(nodeAt), graph))]
    : everyNode(graph);
  return all.filter((at) => registry.find(nodeAt(at))?.superseded);
}

/** The nearest value that the parameter takes. */
function fitted(param: Param, value: unknown): ParamValue {
  if (param.kind !== 'number' || typeof value !== 'number') return param.default;
  return clamp(param.integer ? Math.round(value) : value, ...param.limits);
}

class Upgrade {
  readonly losses: string[] = [];
  readonly #graph: Graph;
  readonly #registry: Registry;

  constructor(graph: Graph, registry: Registry) {
    this.#graph = graph;
    this.#registry = registry;
  }

  /** A version at a time, since each says only how the next differs. */
  raise(at: NodeAt): void {
    const node = nodesAt(this.#graph, at.scope)[at.id];
    for (let old = this.#registry.find(node); old?.superseded; old = this.#registry.find(node)) {
      const next = this.#registry.versionsOf(node.type)[old.version];
      const renamed = old.superseded.renamed;
      const nameOf = (name: string): string => own(renamed, name) ?? name;
      this.#carryValues(at, old, next, nameOf);
      this.#carryInputs(at, old, next, nameOf);
      this.#carryReaders(at, old, next, nameOf);
      this.#carryExposed(at, next, nameOf);
      node.version = next.version;
    }
  }

  /** Brings values within new limits. A subgraph's node holds values for the nodes inside, so it has new limits too. */
  fitValues(at: NodeAt): void {
    const node = nodesAt(this.#graph, at.scope)[at.id];
    const { params } = signaturesOf(this.#graph, this.#registry)(node) ?? {};
    for (const [name, value] of Object.entries(node.params ?? {})) {
      const param = own(params, name);
      if (!param || !valueProblem(param, value)) continue;
      setParam(node, name, fitted(param, value));
      this.#lose(
        at,
        `${quote(name)} no longer takes ${quote(value)}, and is now ${quote(fitted(param, value))}`,
      );
    }
  }

  #lose({ scope, id }: NodeAt, what: string): void {
    this.losses.push(
      `${describePath([...(scope === undefined ? [] : ['subgraphs', scope]), 'nodes', id])}: ${what}.`,
    );
  }

  #carryValues(at: NodeAt, old: NodeDefinition, next: NodeDefinition, nameOf: Renaming): void {
    const node = nodesAt(this.#graph, at.scope)[at.id];
    const values = Object.entries(node.params ?? {});
    delete node.params;
    for (const [name, value] of values) {
      if (own(next.params, nameOf(name))) setParam(node, nameOf(name), value);
      else if (value !== old.params[name].default)
        this.#lose(at, `the parameter ${quote(name)} is gone, and with it the value ${quote(value)}`);
    }
  }

  #carryInputs(at: NodeAt, old: NodeDefinition, next: NodeDefinition, nameOf: Renaming): void {
    const node = nodesAt(this.#graph, at.scope)[at.id];
    const wires = Object.entries(node.inputs ?? {});
    delete node.inputs;
    for (const [input, wire] of wires) {
      if (own(wirePorts(next), nameOf(input))?.type === wirePorts(old)[input].type)
        connect(node, nameOf(input), wire);
      else this.#lose(at, `the input ${quote(input)} is gone, and with it the wire from ${quote(wire)}`);
    }
  }

  #carryReaders(at: NodeAt, old: NodeDefinition, next: NodeDefinition, nameOf: Renaming): void {
    const nodes = nodesAt(this.#graph, at.scope);
    for (const [id, reader] of Object.entries(nodes)) {
      for (const [input, wire] of Object.entries(reader.inputs ?? {})) {
        if (splitReference(wire)[0] !== at.id) continue;
        const port = outputPort(wire, old);
        if (own(next.outputs, nameOf(port))?.type !== old.outputs[port].type) {
          disconnect(reader, input);
          this.#lose(at, `the output ${quote(port)} is gone, and with it the wire to ${quote(id)}`);
        } else if (outputPort(wire, next) !== nameOf(port)) {
          connect(reader, input, wireFrom(at.id, nameOf(port), nodes[at.id], next));
        }
      }
    }
  }

  #carryExposed(at: NodeAt, next: NodeDefinition, nameOf: Renaming): void {
    const exposed = subgraphAt(this.#graph, at.scope)?.params ?? {};
    for (const [name, targets] of Object.entries(exposed)) {
      exposed[name] = targets.flatMap((target) => {
        const [id, param = ''] = splitReference(target);
        if (id !== at.id) return target;
        if (own(next.params, nameOf(param))) return `${id}.${nameOf(param)}`;
        this.#lose(
          at,
          `the parameter ${quote(param)} is gone, so the subgraph's ${quote(name)} no longer sets it`,
        );
        return [];
      });
      if (exposed[name].length === 0) delete exposed[name];
    }
  }
}

type Renaming = (name: string) => string;

/**
 * Changes a valid graph in place. A value that it states stays, and one that it leaves out takes the new default.
 * Returns a sentence for each value or wire that could not stay.
 */
export function upgradeNodes(graph: Graph, outdated: readonly NodeAt[], registry: Registry): string[] {
  if (outdated.length === 0) return [];
  const upgrade = new Upgrade(graph, registry);
  for (const at of outdated) upgrade.raise(at);
  dropLooseEnds(graph, registry);
  const instances = everyNode(graph).filter(({ scope, id }) => nodesAt(graph, scope)[id].type === SUBGRAPH);
  for (const at of [...outdated, ...instances]) upgrade.fitValues(at);
  return upgrade.losses;
}
