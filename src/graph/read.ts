import type { Registry } from './definition.ts';
import type { Graph } from './document.ts';
import { parseJson } from './json.ts';
import { typePorts } from './port-types.ts';
import { defaultsOf } from './params.ts';
import { readStructure } from './schema.ts';
import { shapesOf } from './shape.ts';
import { decodeText, type TextSource } from './text.ts';
import { validateGraph } from './validate.ts';

/** A checked copy of `value`, with every default filled in. */
export function readGraph(value: unknown, registry: Registry): Graph {
  const graph = readStructure(value);
  typePorts(graph, registry);
  validateGraph(graph, registry);
  const shapeOf = shapesOf(graph, registry);
  for (const { nodes } of [graph, ...Object.values(graph.subgraphs ?? {})]) {
    for (const node of Object.values(nodes)) {
      const shape = shapeOf(node);
      if (!shape) continue;
      node.params = { ...defaultsOf(shape.params), ...node.params };
      if (Object.keys(node.params).length === 0) delete node.params;
    }
  }
  return graph;
}

export function readGraphText(source: TextSource, registry: Registry): Graph {
  return readGraph(parseJson(decodeText(source)), registry);
}
