// Has the engine compute all that cannot be code: the states of world nodes, and samples of filters.
import { part, type Control } from '../engine/control.ts';
import type { Engine } from '../engine/engine.ts';
import { failureError, upstreamOf, type Plan, type Source, type Step } from '../engine/plan.ts';
import type { PreparedPlan } from '../engine/prepared.ts';
import type { NodeDefinition } from '../graph/definition.ts';
import type { Registry } from '../graph/registry.ts';
import { areaOf, grow, type Raster } from '../kernels/sampling/area.ts';

/** Samples beyond the world's edges, so that slopes and interpolation are right up to them. */
const MARGIN = 4;

export interface BakedPlan extends PreparedPlan {
  registry: Registry;
  /** The steps that the code holds, in order. */
  steps: number[];
  /** By step and port. */
  rasters: Map<number, Record<string, Raster>>;
}

export function definitionOf(
  { plan, registry }: Pick<BakedPlan, 'plan' | 'registry'>,
  step: number,
): NodeDefinition {
  return registry.find(plan.steps[step]) as NodeDefinition;
}

/** Whether the node is stored as samples, at the bake size. */
export function isSampled(definition: NodeDefinition | undefined): boolean {
  return definition?.method === 'filter' || (definition?.method === 'world' && !definition.sample);
}

/** The wires that a step's code reads. The others only fed its bake. */
export function liveInputs(baked: Omit<BakedPlan, 'steps' | 'rasters'>, index: number): Step['inputs'] {
  const [{ inputs, key }, definition] = [baked.plan.steps[index], definitionOf(baked, index)];
  if (isSampled(definition)) return {};
  if (definition.method !== 'world') return inputs;
  return definition.keepsDetail && !baked.worlds.get(key)?.complete ? inputs : {};
}

function throwFailure(plan: Plan, targets: number[]): void {
  for (const index of upstreamOf(plan, targets)) {
    const { failure } = plan.steps[index];
    if (failure) throw failureError(failure);
  }
}

export async function bake(
  engine: Engine,
  given: Plan,
  sources: readonly Source[],
  size: number,
  control: Control,
): Promise<BakedPlan> {
  const targets = sources.map(({ step }) => step);
  throwFailure(given, targets);
  const { plan, worlds } = await engine.prepare(given, targets, part(control, 0, 0.7), engine.cores);
  throwFailure(plan, targets);
  const prepared = { plan, worlds, registry: engine.registry };

  const read = new Map<number, Set<string>>();
  const note = ({ step, port }: Source): unknown => read.set(step, new Set(read.get(step)).add(port));
  sources.forEach(note);
  for (const step of read.keys()) Object.values(liveInputs(prepared, step)).forEach(note);
  const steps = [...read.keys()].toSorted((a, b) => a - b);

  const sampled = steps
    .filter((step) => isSampled(definitionOf(prepared, step)))
    .flatMap((step) => [...(read.get(step) ?? [])].map((port) => ({ step, port })));
  const area = grow(areaOf(size), MARGIN);
  const rasters: BakedPlan['rasters'] = new Map();
  for (const [done, source] of sampled.entries()) {
    const share = part(part(control, 0.7, 1), done / sampled.length, (done + 1) / sampled.length);
    const data = await engine.render(plan, source, area, engine.cores, share);
    rasters.set(source.step, { ...rasters.get(source.step), [source.port]: { area, data } });
  }
  return { ...prepared, steps, rasters };
}
