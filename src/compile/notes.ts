// What the user is told of a compiled graph: beside the code, and in its comments.
import { own, SUBGRAPH, type Graph, type GraphNode } from '../graph/document.ts';
import { quote } from '../graph/errors.ts';
import { definitionOf, type BakedPlan } from './bake.ts';
import type { Variable } from './variables.ts';

function listOf({ plan }: BakedPlan, steps: Iterable<number>): string {
  const paths = [...new Set(steps)].map((step) => quote(plan.steps[step].path));
  return paths.length > 6 ? `${paths.slice(0, 5).join(', ')} and ${paths.length - 5} more` : paths.join(', ');
}

function nodeAt(graph: Graph, path: string): GraphNode | undefined {
  const [first, ...rest] = path.split('.');
  return rest.reduce(
    (node, id) =>
      node?.type === SUBGRAPH ? own(own(graph.subgraphs, node.subgraph ?? '')?.nodes, id) : undefined,
    own(graph.nodes, first),
  );
}

export function describeStep(graph: Graph, baked: BakedPlan, step: number): string {
  const { path } = baked.plan.steps[step];
  const [{ label, kind }, node] = [definitionOf(baked, step), nodeAt(graph, path)];
  const how = baked.rasters.has(step) || kind === 'world' ? ', baked' : '';
  return `${node?.label ?? path} (${label}${how}). ${node?.note ?? ''}`;
}

export function notesOnBakes(baked: BakedPlan, size: number): string[] {
  const sampled = [...baked.rasters.keys()];
  const built = baked.steps.filter(
    (step) => definitionOf(baked, step).kind === 'world' && !baked.rasters.has(step),
  );
  const notes: string[] = [];
  if (built.length > 0) notes.push(`Built once and stored as tables: ${listOf(baked, built)}.`);
  if (sampled.length > 0)
    notes.push(
      `Baked at ${size} x ${size} samples: ${listOf(baked, sampled)}. These have no finer detail, and repeat their edges beyond the world.`,
    );
  return notes;
}

/** `holders` are the steps whose bakes depend on the variable, and `isRead` tells whether the code has it. */
export function noteOnVariable(
  baked: BakedPlan,
  { id }: Variable,
  holders: number[],
  isRead: boolean,
): string | undefined {
  if (holders.length === 0)
    return isRead ? undefined : `${quote(id)} is not variable, since no output depends on it.`;
  const where = listOf(baked, holders);
  return isRead
    ? `${quote(id)} is only partly variable: what is baked into ${where} keeps its present value.`
    : `${quote(id)} is not variable, since it is baked into ${where}.`;
}
