// The ports and parameters of a node in a document: from the registry, or derived from a subgraph's insides.
import type { Signature } from './definition.ts';
import {
  FRAME,
  idsOfType,
  INPUT,
  isPort,
  OUTPUT,
  own,
  splitReference,
  SUBGRAPH,
  type Graph,
  type GraphNode,
  type Subgraph,
} from './document.ts';
import { operand, type Param } from './params.ts';
import type { PortType } from './port-types.ts';
import type { Registry } from './registry.ts';

/** Undefined for a node of unknown type or version. */
export type SignatureOf = (node: GraphNode) => Signature | undefined;

/** Stands in for a parameter of an unknown node, so that a subgraph which exposes it still opens. */
const UNKNOWN_PARAM = operand('', 0, 'Belongs to a node of unknown type.');

const FRAME_SIGNATURE: Signature = {
  label: 'Frame',
  family: 'graph',
  help: 'A note on the canvas. Nodes that lie in it move with it.',
  inputs: {},
  outputs: {},
  params: {},
};

function exposedParam(name: string, target: string, subgraph: Subgraph, signatureOf: SignatureOf): Param {
  const [id, inner = ''] = splitReference(target);
  const node = subgraph.nodes[id];
  const param = own(signatureOf(node)?.params, inner) ?? UNKNOWN_PARAM;
  const value = own(node.params, inner) ?? param.default;
  const label = name === inner && param.label ? param.label : name;
  if (param.kind === 'choice') return { ...param, label, default: String(value) };
  return param.kind === 'text'
    ? { ...param, label, default: String(value), wire: undefined }
    : { ...param, label, default: Number(value), wire: undefined };
}

function subgraphSignature(name: string, subgraph: Subgraph, signatureOf: SignatureOf): Signature {
  const { nodes } = subgraph;
  const signature: Signature = {
    label: subgraph.label ?? name,
    family: 'graph',
    help: `A subgraph of ${Object.keys(nodes).length} nodes.`,
    inputs: {},
    outputs: Object.fromEntries(
      idsOfType(nodes, OUTPUT).map((id) => [
        id,
        { label: id, type: nodes[id].carries ?? 'field', help: 'An output of the subgraph.' },
      ]),
    ),
    params: {},
  };
  for (const id of idsOfType(nodes, INPUT)) {
    const type = nodes[id].carries;
    if (type) signature.inputs[id] = { label: id, type, help: 'An input of the subgraph.' };
    else
      signature.params[id] = operand(
        id,
        Number(own(nodes[id].params, 'value') ?? 0),
        'An input of the subgraph.',
      );
  }
  for (const [exposed, targets] of Object.entries(subgraph.params ?? {})) {
    signature.params[exposed] = exposedParam(exposed, targets[0], subgraph, signatureOf);
  }
  return signature;
}

/** An input or output node that carries something other than a field. */
function carrying(signature: Signature, type: PortType): Signature {
  const [inputs, outputs] = [signature.inputs, signature.outputs].map((ports) =>
    Object.fromEntries(Object.entries(ports).map(([name, { label, help }]) => [name, { label, type, help }])),
  );
  return { ...signature, inputs, outputs };
}

/** Each subgraph's shape is derived once, so keep the function for as long as the subgraphs stay the same. */
export function signaturesOf(graph: Pick<Graph, 'subgraphs'>, registry: Registry): SignatureOf {
  const derived = new Map<string, Signature>();
  const carriers = new Map<string, Signature>();
  const signatureOf: SignatureOf = (node) => {
    const signature = registry.find(node);
    if (signature && node.carries && isPort(node.type)) {
      const key = `${node.type} ${node.carries}`;
      if (!carriers.has(key)) carriers.set(key, carrying(signature, node.carries));
      return carriers.get(key);
    }
    if (signature || (node.version ?? 1) !== 1) return signature;
    if (node.type !== SUBGRAPH) return node.type === FRAME ? FRAME_SIGNATURE : undefined;
    const name = node.subgraph ?? '';
    const subgraph = own(graph.subgraphs, name);
    if (subgraph && !derived.has(name)) derived.set(name, subgraphSignature(name, subgraph, signatureOf));
    return derived.get(name);
  };
  return signatureOf;
}

/** The port that a wire leaves from. An unknown node's first output has no name. */
export function outputPort(wire: string, source: Signature | undefined): string {
  return splitReference(wire)[1] ?? Object.keys(source?.outputs ?? {})[0] ?? '';
}
