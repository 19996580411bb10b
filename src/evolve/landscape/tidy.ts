// A landscape laid out to be read: the ground from left to right, and its colours in rows below.
import { DEFAULT_OUTPUT, type Graph, type Nodes } from '../../graph/document.ts';
import { copyNodes } from '../../graph/fragment.ts';
import { arrange, NODE_PITCH, withPositions } from '../../graph/layout.ts';
import { upstream } from './anatomy.ts';

/** Two nodes with one label become "Hills" and "Hills 2". */
function numberTwins(nodes: Nodes): void {
  const taken = new Set<string>();
  for (const node of Object.values(nodes)) {
    if (!node.label) continue;
    const stem = node.label.replace(/ \d+$/, '');
    for (let number = 2; taken.has(node.label); number++) node.label = `${stem} ${number}`;
    taken.add(node.label);
  }
}

export function tidied(graph: Graph): Graph {
  const { nodes } = graph;
  const ground = upstream(nodes, DEFAULT_OUTPUT);
  const [above, below] = [ground, Object.keys(nodes).filter((id) => !ground.includes(id))].map((ids) =>
    arrange(copyNodes(graph, undefined, ids).nodes),
  );
  for (const [id, position] of above) nodes[id].position = position;
  const top = Math.max(...[...above.values()].map(([, y]) => y)) + 1.25 * NODE_PITCH[1];
  // Under the height output, so that every wire from the ground runs to the right.
  const left = above.get(DEFAULT_OUTPUT)?.[0] ?? 0;
  for (const [id, [x, y]] of below) nodes[id].position = [left + x, top + y];
  numberTwins(nodes);
  return withPositions(graph);
}
