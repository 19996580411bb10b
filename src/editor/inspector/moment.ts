// A graph in which one simulation is stopped early.
import { current, produce } from 'immer';
import { registry } from '../../../nodes/index.ts';
import { own, type Graph, type Subgraph } from '../../graph/document.ts';
import { freeName, nodesAt, setParam, subgraphAt, type Scope } from '../../graph/edits.ts';
import { conceal, governing } from '../../graph/expose.ts';
import { signaturesOf } from '../../graph/signature.ts';

/** Gives each subgraph node on the trail a subgraph of its own. Returns the innermost. */
function unshare(draft: Graph, trail: readonly string[]): Scope {
  let scope: Scope;
  for (const id of trail) {
    const node = nodesAt(draft, scope)[id];
    const copy = structuredClone(subgraphAt(current(draft), node.subgraph)) as Subgraph;
    scope = node.subgraph = freeName('moment', (name) => subgraphAt(draft, name));
    (draft.subgraphs ??= {})[scope] = copy;
  }
  return scope;
}

/**
 * `time` names the parameter that says how long the node runs, and `share` is the part of that to run. No other node
 * stops with it: not its twin in another use of the subgraph, nor one that the same exposed parameter sets.
 */
export function graphAtMoment(
  graph: Graph,
  trail: readonly string[],
  id: string,
  time: string,
  share: number,
): Graph {
  const { node, param } = governing(graph, trail, id, time);
  const whole = Number(own(node.params, param) ?? signaturesOf(graph, registry)(node)?.params[param].default);
  return produce(graph, (draft) => {
    const scope = unshare(draft, trail);
    if (scope === undefined) return setParam(draft.nodes[id], time, share * whole);
    // Left out, an exposed value is that of its first target, which may be the one that is about to go.
    const outer = governing(draft, trail, id, time);
    setParam(outer.node, outer.param, whole);
    conceal(draft, scope, `${id}.${time}`, share * whole, registry);
  });
}
