// Finds the markers behind an output, and stands them on the terrain.
import { heightOutput, type Graph } from '../graph/document.ts';
import { quote, TerraloomError } from '../graph/errors.ts';
import { readGraph } from '../graph/read.ts';
import { WHOLE_WORLD } from '../kernels/sampling/area.ts';
import { bilinear } from '../kernels/sampling/grid.ts';
import { Engine, part } from './engine.ts';
import { checkOptions, type PlacedMarker, type RenderOptions } from './options.ts';
import { chooseOutput, planOutput, renderGraph } from './render.ts';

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
  const byNode = await engine.markers(plan, source, part(options, 0, 0.5));
  if (byNode.size === 0)
    throw new TerraloomError(
      `No node before the output ${quote(output)} places markers. Scatter, Strategy map and the dungeons do.`,
    );
  const terrain = heightOutput(graph.nodes);
  const ground =
    terrain === undefined
      ? undefined
      : await renderGraph(engine, graph, { ...part(options, 0.5, 1), output: terrain });
  return [...byNode].flatMap(([node, markers]) =>
    markers.flatMap((marker) => {
      const place = [marker.x - region.x, marker.y - region.y].map(
        (offset) => (offset / region.size) * (size - 1),
      );
      if (place.some((cell) => cell < 0 || cell > size - 1)) return [];
      return [{ ...marker, node, height: ground ? bilinear(ground.data, size, place[0], place[1]) : 0 }];
    }),
  );
}
