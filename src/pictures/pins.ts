// The markers that are few enough for pictures to show.
import { markersAt, markingSteps } from '../engine/markers.ts';
import type { Plan, Source } from '../engine/plan.ts';
import type { PreparedPlan } from '../engine/prepared.ts';
import type { Registry } from '../graph/registry.ts';
import type { Marker } from '../kernels/geometry/marker.ts';

export function pinningSteps(plan: Plan, source: Source, registry: Registry): number[] {
  return markingSteps(plan, source.step, registry).filter((index) => {
    const definition = registry.find(plan.steps[index]);
    return definition?.method === 'world' && definition.pinned;
  });
}

export function pinsOf(prepared: PreparedPlan, source: Source, registry: Registry): Marker[] {
  return pinningSteps(prepared.plan, source, registry).flatMap((index) =>
    markersAt(prepared, index, registry),
  );
}
