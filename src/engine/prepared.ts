// A plan with the states of its world nodes, and what can be read from those without sampling.
import type { WorldState } from '../graph/definition.ts';
import { isStructure, type Structure } from '../graph/port-types.ts';
import type { Registry } from '../graph/registry.ts';
import { portOf, type Plan, type Source } from './plan.ts';

export interface PreparedPlan {
  /** A world node that could not be built has its failure. */
  plan: Plan;
  /** By key. */
  worlds: ReadonlyMap<string, WorldState>;
}

/** The tile map or volume at a source. Undefined for a source of another type, or one that has failed. */
export function structureAt(
  { plan, worlds }: PreparedPlan,
  source: Source,
  registry: Registry,
): Structure | undefined {
  const type = portOf(plan, source, registry)?.type;
  const value = worlds.get(plan.steps[source.step].key)?.[source.port];
  return value && isStructure(type) ? ({ type, value } as Structure) : undefined;
}
