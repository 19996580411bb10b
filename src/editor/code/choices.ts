// What can be chosen when a graph is exported as code.
import { registry } from '../../../nodes/index.ts';
import { isSampled } from '../../compile/bake.ts';
import { upstreamOf } from '../../engine/plan.ts';
import { own, splitReference, type Graph } from '../../graph/document.ts';
import type { Param } from '../../graph/params.ts';
import { isStructure } from '../../graph/port-types.ts';
import { signaturesOf } from '../../graph/signature.ts';
import { exportItems, type ExportItem } from '../files/export-settings.ts';
import { compiledGraph } from '../preview/plans.ts';

export interface NodeChoices {
  id: string;
  label: string;
  /** `variable` is "node.param". */
  params: { variable: string; label: string }[];
}

export interface Choices {
  nodes: NodeChoices[];
  /** Whether a filter lies upstream, which is baked at a size of the user's choice. */
  hasFilter: boolean;
}

/** A tile map or a volume has no value at a position. */
export function codeOutputs(graph: Graph): ExportItem[] {
  return exportItems(graph).filter(({ kind }) => kind !== undefined && !isStructure(kind));
}

function canVary(param: Param): boolean {
  if (param.kind === 'text') return param.form === 'colour';
  return param.kind === 'number' && param.role !== 'grid';
}

/** Only the nodes that the outputs depend on are offered. */
export function choicesFor(graph: Graph, outputs: readonly string[]): Choices {
  const compiled = compiledGraph();
  const targets = outputs.flatMap((id) => compiled.outputs.get(id)?.out.step ?? []);
  const steps = upstreamOf(compiled.plan, targets).map((index) => compiled.plan.steps[index]);
  const signatureOf = signaturesOf(graph, registry);
  const nodes = [...new Set(steps.map(({ path }) => splitReference(path)[0]))].map((id) => {
    const node = graph.nodes[id];
    const signature = signatureOf(node);
    const params = Object.entries(signature?.params ?? {})
      .filter(([name, param]) => canVary(param) && !own(node.inputs, name) && !node.bypassed)
      .map(([name, { label }]) => ({ variable: `${id}.${name}`, label }));
    return { id, label: node.label ?? signature?.label ?? id, params };
  });
  return {
    nodes: nodes.filter(({ params }) => params.length > 0),
    hasFilter: steps.some((step) => isSampled(registry.find(step))),
  };
}
