// How the building of world nodes can be shared among threads.
import { isStructure } from '../graph/port-types.ts';
import type { Registry } from '../graph/registry.ts';
import { areaOf } from '../kernels/sampling/area.ts';
import type { LaneTask } from './lanes.ts';
import { gridOf, upstreamOf, type Plan, type Source } from './plan.ts';
import type { PreparedPlan } from './prepared.ts';
import { listTasks } from './tasks.ts';

/** On a smaller grid, the messages cost about as much as the bands save. */
const LEAST_SHARED_GRID = 512;

/** A task for each of the steps. It follows those upstream of it, and any twin, whose state it takes. */
export function buildTasks(plan: Plan, steps: readonly number[]): LaneTask[] {
  return steps.map((step, order) => {
    const keys = new Set(upstreamOf(plan, [step]).map((index) => plan.steps[index].key));
    const after = steps.slice(0, order).flatMap((other, at) => (keys.has(plan.steps[other].key) ? at : []));
    return { weight: 1, after };
  });
}

/**
 * The inputs of a world node that are worth sampling on several threads. One that passes through another world node
 * is not: the worker that built that node has kept what goes into it, and the others would evaluate the chain again.
 */
export function sharedInputs(prepared: PreparedPlan, index: number, registry: Registry): [string, Source][] {
  const step = prepared.plan.steps[index];
  const grid = gridOf(step, registry);
  if (!(grid >= LEAST_SHARED_GRID)) return [];
  return Object.entries(step.inputs).filter(([name, source]) => {
    if (isStructure(registry.find(step)?.inputs[name]?.type)) return false;
    const { tasks } = listTasks({ ...prepared, registry }, [source], areaOf(grid));
    return !tasks.some(({ definition, needs }) => definition?.kind === 'world' && needs.size > 0);
  });
}
