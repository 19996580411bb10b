// The open document, compiled: as it is, and as a draft with coarser simulations.
import { registry } from '../../../nodes/index.ts';
import {
  compile,
  gridOf,
  worldSteps,
  type CompiledGraph,
  type Plan,
  type Source,
} from '../../engine/plan.ts';
import type { WorldNode } from '../../graph/definition.ts';
import type { Graph } from '../../graph/document.ts';
import { engine } from '../../workers/engine.ts';
import { currentGraph } from '../state/document.ts';
import { pathOf } from '../state/session.ts';

let known: { graph: Graph; byGrid: Map<number, CompiledGraph> } | undefined;

/** `coarsest` caps the simulations' grids, for a draft. All have the same steps, in the same order. */
export function compiledGraph(coarsest = Infinity): CompiledGraph {
  const graph = currentGraph();
  if (known?.graph !== graph) known = { graph, byGrid: new Map() };
  const compiled = known.byGrid.get(coarsest) ?? compile(graph, registry, coarsest);
  known.byGrid.set(coarsest, compiled);
  return compiled;
}

/** A draft; or the exact plan where its simulations have been run, or are no finer than the draft's. */
export function draftPlan(sources: readonly Source[], coarsest: number): Plan {
  const { plan } = compiledGraph();
  const slow = worldSteps(
    plan,
    sources.map((source) => source.step),
    registry,
  ).some((index) => {
    const step = plan.steps[index];
    return (
      (registry.find(step) as WorldNode).drafts && gridOf(step, registry) > coarsest && !engine.stateOf(step)
    );
  });
  return slow ? compiledGraph(coarsest).plan : plan;
}

export function keyOf(plan: Plan, source: Source | undefined): string {
  return source ? `${plan.steps[source.step].key}.${source.port}` : '';
}

/** The outputs of a node on the canvas. */
export function outputsOf(id: string): Record<string, Source> {
  return compiledGraph().outputs.get(pathOf(id)) ?? {};
}

export const NO_OUTPUT = 'This subgraph has no output. Open it and add an Output node.';
