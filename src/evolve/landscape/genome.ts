// A landscape's genome is its graph as JSON, without positions, and with imported maps only named.
import { registry } from '../../../nodes/index.ts';
import { mapValues, own, type Graph, type GraphNode, type Nodes } from '../../graph/document.ts';
import { TerraloomError } from '../../graph/errors.ts';
import { fingerprintOf, isRaster } from '../../graph/forms/raster.ts';
import { fileVersionOf } from '../../graph/versions.ts';

/** Imported maps, by their fingerprints. */
export type Assets = Record<string, string>;

const ASSET = 'asset:';

function mapParams(graph: Graph, change: (value: unknown) => unknown): Graph {
  const inNodes = (nodes: Nodes): Nodes =>
    mapValues(nodes, (node): GraphNode =>
      node.params ? { ...node, params: mapValues(node.params, change) } : node,
    );
  const subgraphs =
    graph.subgraphs &&
    mapValues(graph.subgraphs, (subgraph) => ({ ...subgraph, nodes: inNodes(subgraph.nodes) }));
  return { ...graph, nodes: inNodes(graph.nodes), ...(subgraphs && { subgraphs }) };
}

/** Moves the graph's imported maps into `assets`. */
export function withoutAssets(graph: Graph, assets: Assets): Graph {
  return mapParams(graph, (value) => {
    if (!isRaster(value)) return value;
    assets[fingerprintOf(value)] = value;
    return ASSET + fingerprintOf(value);
  });
}

export function withAssets(graph: Graph, assets: Assets): Graph {
  return mapParams(graph, (value) => {
    if (typeof value !== 'string' || !value.startsWith(ASSET)) return value;
    const asset = own(assets, value.slice(ASSET.length));
    if (!asset)
      throw new TerraloomError('The imported map that this landscape was bred from is no longer there.');
    return asset;
  });
}

export function readGenome(genome: string): Graph {
  return JSON.parse(genome) as Graph;
}

export function writeGenome(graph: Graph): string {
  const { format, seed, world, nodes, subgraphs } = graph;
  return JSON.stringify({ format, version: fileVersionOf(graph, registry), seed, world, nodes, subgraphs });
}
