import type { Registry } from './definition.ts';
import type { Graph } from './document.ts';
import { parseJson } from './json.ts';
import { defaultsOf } from './params.ts';
import { inferPortTypes } from './port-inference.ts';
import { readStructure } from './schema.ts';
import { signaturesOf } from './signature.ts';
import { decodeText, type TextSource } from './text.ts';
import { validateGraph } from './validate.ts';

/** A checked copy of `value`, with every default filled in. */
export function readGraph(value: unknown, registry: Registry): Graph {
  const graph = readStructure(value);
  inferPortTypes(graph, registry);
  validateGraph(graph, registry);
  const signatureOf = signaturesOf(graph, registry);
  for (const { nodes } of [graph, ...Object.values(graph.subgraphs ?? {})]) {
    for (const node of Object.values(nodes)) {
      const signature = signatureOf(node);
      if (!signature) continue;
      node.params = { ...defaultsOf(signature.params), ...node.params };
      if (Object.keys(node.params).length === 0) delete node.params;
    }
  }
  return graph;
}

export function readGraphText(source: TextSource, registry: Registry): Graph {
  return readGraph(parseJson(decodeText(source)), registry);
}
