// Any graph as a parent of landscapes.
import { registry } from '../../../nodes/index.ts';
import { colourOutput, DEFAULT_OUTPUT, heightOutput, OUTPUT, own, type Graph } from '../../graph/document.ts';
import { renameNode } from '../../graph/edits.ts';
import { quote, TerraloomError } from '../../graph/errors.ts';
import { readGraph } from '../../graph/read.ts';
import { signaturesOf } from '../../graph/signature.ts';
import { COLOUR_OUTPUT } from './anatomy.ts';
import { withoutAssets, writeGenome, type Assets } from './genome.ts';
import { prune } from './surgery.ts';

/** Keeps the terrain and its colours exactly, and drops the other outputs and all that only they read. */
export function asLandscape(given: Graph): Graph {
  const graph = readGraph(given, registry);
  const { nodes } = graph;
  const wired = (id: string | undefined): string | undefined => (id && nodes[id].inputs?.in ? id : undefined);
  const [height, colour] = [wired(heightOutput(nodes)), wired(colourOutput(nodes))];
  if (!height)
    throw new TerraloomError(
      `Only a terrain can be the parent of a landscape. Wire one to an output named "${DEFAULT_OUTPUT}".`,
    );
  for (const [id, node] of Object.entries(nodes)) {
    if (node.type === OUTPUT && id !== height && id !== colour) delete nodes[id];
    // A note tells of the parent's terrain, which its offspring do not share.
    for (const name of ['position', 'collapsed', 'note'] as const) delete node[name];
  }
  prune(graph);
  const unknown = Object.keys(nodes).find((id) => !signaturesOf(graph, registry)(nodes[id]));
  if (unknown)
    throw new TerraloomError(`The node ${quote(unknown)} is of an unknown type, so it cannot be bred.`);
  for (const [id, name] of [
    [height, DEFAULT_OUTPUT],
    [colour, COLOUR_OUTPUT],
  ] as const) {
    if (id !== name && own(nodes, name)) renameNode(graph, undefined, name, `${name}-node`, registry);
    if (id && id !== name) renameNode(graph, undefined, id, name, registry);
  }
  return graph;
}

/** Throws, naming the cause, if the graph cannot be a parent. */
export function landscapeOf(graph: Graph): { genome: string; assets: Assets } {
  const assets: Assets = {};
  return { genome: writeGenome(withoutAssets(asLandscape(graph), assets)), assets };
}
