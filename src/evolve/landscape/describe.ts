import { registry } from '../../../nodes/index.ts';
import { SUBGRAPH, type Graph, type GraphNode } from '../../graph/document.ts';
import { anatomyOf } from './anatomy.ts';
import { readGenome } from './genome.ts';
import { productionOf } from './productions.ts';

const MOST_NAMED = 3;

/** A form in its own right, and no way of changing or joining others. */
function isForm(node: GraphNode): boolean {
  const rule = productionOf(node);
  return rule ? rule.leads !== undefined && Object.keys(rule.takes ?? {}).length < 2 : !node.inputs;
}

/** Names its large forms, the most prominent first: "Volcano and island". */
export function titleOfLandscape(graph: Graph): string {
  const names = anatomyOf(graph)
    .shape.map((id) => graph.nodes[id])
    .filter(isForm)
    .map((node) =>
      node.type === SUBGRAPH ? 'programme' : (productionOf(node)?.label ?? registry.find(node)?.label ?? ''),
    );
  const [last = 'landscape', ...others] = [...new Set(names)].slice(0, MOST_NAMED).toReversed();
  const title = (others.length > 0 ? `${others.toReversed().join(', ')} and ${last}` : last).toLowerCase();
  return title[0].toUpperCase() + title.slice(1);
}

export function describeLandscape(genome: string): string {
  return titleOfLandscape(readGenome(genome));
}
