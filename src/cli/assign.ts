// What --set does to a graph.
import { registry } from '../../nodes/index.ts';
import { own, type Graph } from '../graph/document.ts';
import { offer, quote, TerraloomError } from '../graph/errors.ts';
import { parseNumber } from '../graph/params.ts';
import { signaturesOf } from '../graph/signature.ts';
import { describeUnknown } from '../graph/versions.ts';
import type { Assignment } from './options.ts';

/** The value itself is checked with the rest of the graph, when it is rendered. */
export function assign(graph: Graph, { node: id, param: name, value }: Assignment): void {
  const fail = (problem: string): never => {
    throw new TerraloomError(`--set ${id}.${name}: ${problem}`);
  };
  const node =
    own(graph.nodes, id) ?? fail(`there is no node ${quote(id)}. ${offer(id, Object.keys(graph.nodes))}`);
  const params = signaturesOf(graph, registry)(node)?.params ?? fail(describeUnknown(node, registry));
  const param = own(params, name) ?? fail(`there is no such parameter. ${offer(name, Object.keys(params))}`);
  const wire = own(node.inputs, name);
  if (wire) fail(`it is wired to ${quote(wire)}, so a value would change nothing.`);
  node.params = { ...node.params, [name]: param.kind === 'number' ? (parseNumber(value) ?? value) : value };
}
