// Finds the markers behind an output, and stands them on the terrain.
import { isMove } from '../graph/definition.ts';
import { heightOutput, type Graph } from '../graph/document.ts';
import { quote, TerraloomError } from '../graph/errors.ts';
import { isStructure } from '../graph/port-types.ts';
import { readGraph } from '../graph/read.ts';
import type { Registry } from '../graph/registry.ts';
import type { Marker } from '../kernels/geometry/marker.ts';
import { WHOLE_WORLD } from '../kernels/sampling/area.ts';
import { bilinear } from '../kernels/sampling/grid.ts';
import { part } from './control.ts';
import type { Engine } from './engine.ts';
import { checkOptions, type PlacedMarker, type RenderOptions } from './options.ts';
import { failureError, type Plan } from './plan.ts';
import type { PreparedPlan } from './prepared.ts';
import { chooseOutput, planOutput, renderGraph } from './render.ts';

/** The world nodes with markers that a step depends on. Those behind a move are left out, since they lie elsewhere. */
export function markingSteps(plan: Plan, target: number, registry: Registry): number[] {
  const [found, marking] = [new Set([target]), [] as number[]];
  for (const index of found) {
    const definition = registry.find(plan.steps[index]);
    if (isMove(definition)) continue;
    const marks = definition?.method === 'world' && definition.markers !== undefined;
    if (marks) marking.push(index);
    // A node that changes a tile map has that map's markers itself.
    for (const [name, source] of Object.entries(plan.steps[index].inputs))
      if (!(marks && isStructure(definition.inputs[name]?.type))) found.add(source.step);
  }
  return marking.toSorted((a, b) => a - b);
}

/** None for a step that has failed. */
export function markersAt({ plan, worlds }: PreparedPlan, index: number, registry: Registry): Marker[] {
  const [definition, state] = [registry.find(plan.steps[index]), worlds.get(plan.steps[index].key)];
  return (definition?.method === 'world' && state && definition.markers?.(state)) || [];
}

/** Heights are read from the graph's height output, sampled at `size`. */
export async function placeMarkers(
  engine: Engine,
  given: Graph,
  options: RenderOptions,
): Promise<PlacedMarker[]> {
  checkOptions(options ?? {});
  const graph = readGraph(given, engine.registry);
  const { size, seed = graph.seed, region = WHOLE_WORLD } = options;
  const output = chooseOutput(graph, options.output);
  const { plan, source } = planOutput({ ...graph, seed }, output, engine.registry);
  const marking = markingSteps(plan, source.step, engine.registry);
  const prepared = await engine.prepare(plan, marking, part(options, 0, 0.5));
  for (const { failure } of marking.map((index) => prepared.plan.steps[index]))
    if (failure) throw failureError(failure);
  if (marking.length === 0)
    throw new TerraloomError(
      `No node before the output ${quote(output)} places markers. Scatter, Strategy map and the dungeons do.`,
    );
  const terrain = heightOutput(graph.nodes);
  const ground =
    terrain === undefined
      ? undefined
      : await renderGraph(engine, graph, { ...part(options, 0.5, 1), output: terrain });
  return marking.flatMap((index) =>
    markersAt(prepared, index, engine.registry).flatMap((marker) => {
      const place = [marker.x - region.x, marker.y - region.y].map(
        (offset) => (offset / region.size) * (size - 1),
      );
      if (place.some((cell) => cell < 0 || cell > size - 1)) return [];
      const height = ground ? bilinear(ground.data, size, place[0], place[1]) : 0;
      return [{ ...marker, node: plan.steps[index].path, height }];
    }),
  );
}
