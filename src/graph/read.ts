import type { Graph } from './document.ts';
import { allScopes } from './edits.ts';
import { parseJson } from './json.ts';
import { defaultsOf } from './params.ts';
import { inferPortTypes } from './port-inference.ts';
import type { Registry } from './registry.ts';
import { readStructure } from './schema.ts';
import { signaturesOf } from './signature.ts';
import { decodeText, type TextSource } from './text.ts';
import { validateGraph } from './validate.ts';
import { fileVersionOf } from './versions.ts';

/** A checked copy of `value`. The values that its nodes leave out stay out. */
export function checkGraph(value: unknown, registry: Registry): Graph {
  const graph = readStructure(value);
  inferPortTypes(graph, registry);
  validateGraph(graph, registry);
  graph.version = fileVersionOf(graph, registry);
  return graph;
}

/** Gives each node of a valid graph the values that it leaves out. */
export function fillDefaults(graph: Graph, registry: Registry): void {
  const signatureOf = signaturesOf(graph, registry);
  for (const node of allScopes(graph).flatMap(({ nodes }) => Object.values(nodes))) {
    const signature = signatureOf(node);
    if (!signature) continue;
    const names = Object.keys(signature.params);
    if (names.length === 0) delete node.params;
    else node.params = { ...defaultsOf(signature.params), ...node.params };
  }
}

/** A checked copy of `value`, with every default filled in. */
export function readGraph(value: unknown, registry: Registry): Graph {
  const graph = checkGraph(value, registry);
  fillDefaults(graph, registry);
  return graph;
}

export function readGraphText(source: TextSource, registry: Registry): Graph {
  return readGraph(parseJson(decodeText(source)), registry);
}
