// The open document, compiled: as it is, and as a draft with coarser simulations.
import { registry } from '../../../nodes/index.ts';
import { engine } from '../../engine/instance.ts';
import { compile, worldSteps, type CompiledGraph, type Plan, type Source } from '../../engine/plan.ts';
import type { WorldNode } from '../../graph/definition.ts';
import type { Graph } from '../../graph/document.ts';
import { currentGraph } from '../state/document.ts';
import { pathOf } from '../state/session.ts';

/** Samples a side of a simulation in a draft. */
const DRAFT_GRID = 257;

let known: { graph: Graph; exact: CompiledGraph; draft?: CompiledGraph } | undefined;

/** Both have the same steps, in the same order. */
export function compiledGraph(quality: 'exact' | 'draft' = 'exact'): CompiledGraph {
  const graph = currentGraph();
  if (known?.graph !== graph) known = { graph, exact: compile(graph, registry) };
  return (known[quality] ??= compile(graph, registry, DRAFT_GRID));
}

/** The plan to show first: the exact one where its simulations have been run, or are no finer than a draft's. */
export function firstPlan(sources: readonly Source[]): Plan {
  const { plan } = compiledGraph();
  const steps = worldSteps(
    plan,
    sources.map((source) => source.step),
    registry,
  );
  const slow = steps.some((index) => {
    const step = plan.steps[index];
    return (
      (registry.get(step.type) as WorldNode).drafts &&
      Number(step.params.grid) > DRAFT_GRID &&
      !engine.stateOf(step)
    );
  });
  return slow ? compiledGraph('draft').plan : plan;
}

export function keyOf(plan: Plan, source: Source | undefined): string {
  return source ? `${plan.steps[source.step].key}.${source.port}` : '';
}

/** The outputs of a node on the canvas. */
export function outputsOf(id: string): Record<string, Source> {
  return compiledGraph().outputs.get(pathOf(id)) ?? {};
}

export const NO_OUTPUT = 'This subgraph has no output. Open it and add an Output node.';
