// Writes a graph so that it diffs well: a line a value, in an order that does not depend on how it was edited.
import { byName, type Graph, type Nodes } from './document.ts';
import { defaultsOf } from './params.ts';
import type { Registry } from './registry.ts';
import { signaturesOf, type SignatureOf } from './signature.ts';
import { fileVersionOf } from './versions.ts';

/** The keys in `first` lead, and the rest follow by name. */
function ordered<Item>(record: Record<string, Item>, first: readonly string[] = []): Record<string, Item> {
  const rank = (key: string): number => (first.includes(key) ? first.indexOf(key) : first.length);
  return Object.fromEntries(Object.entries(record).toSorted(([a], [b]) => rank(a) - rank(b) || byName(a, b)));
}

function unlessEmpty<Item>(record: Record<string, Item>): Record<string, Item> | undefined {
  return Object.keys(record).length > 0 ? record : undefined;
}

function tidyNodes(nodes: Nodes, signatureOf: SignatureOf): object {
  const tidied = Object.entries(nodes).map(([id, node]): [string, object] => {
    const signature = signatureOf(node);
    const values = signature && {
      version: node.version === 1 ? undefined : (node.version ?? undefined),
      params: unlessEmpty(
        ordered({ ...defaultsOf(signature.params), ...node.params }, Object.keys(signature.params)),
      ),
      inputs: unlessEmpty(ordered(node.inputs ?? {})),
    };
    return [
      id,
      ordered({ ...node, ...values }, [
        'type',
        'version',
        'subgraph',
        'label',
        'note',
        'carries',
        'params',
        'inputs',
        'bypassed',
        'collapsed',
        'position',
        'size',
      ]),
    ];
  });
  return ordered(Object.fromEntries(tidied));
}

export function writeGraph(graph: Graph, registry: Registry): string {
  const signatureOf = signaturesOf(graph, registry);
  const subgraphs = Object.entries(graph.subgraphs ?? {}).map(([name, subgraph]): [string, object] => {
    const params = unlessEmpty(ordered(subgraph.params ?? {}));
    return [
      name,
      ordered({ ...subgraph, params, nodes: tidyNodes(subgraph.nodes, signatureOf) }, [
        'label',
        'params',
        'nodes',
      ]),
    ];
  });
  const file = {
    ...graph,
    version: fileVersionOf(graph, registry),
    world: ordered({ ...graph.world }, ['size', 'height', 'seaLevel']),
    nodes: tidyNodes(graph.nodes, signatureOf),
    subgraphs: unlessEmpty(ordered(Object.fromEntries(subgraphs))),
  };
  const text = JSON.stringify(
    ordered(file, ['format', 'version', 'title', 'description', 'seed', 'world', 'nodes', 'subgraphs']),
    null,
    2,
  );
  // A raw line break never occurs inside a JSON string, so this touches pairs of numbers only.
  return `${text.replaceAll(/\[\n\s*([-+.e\d]+),\n\s*([-+.e\d]+)\n\s*\]/g, '[$1, $2]')}\n`;
}
