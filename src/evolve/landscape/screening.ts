// What is not worth showing to anyone.
import type { Graph } from '../../graph/document.ts';
import { appearanceOf } from '../../kernels/measures/appearance.ts';
import { sideOf } from '../../kernels/sampling/grid.ts';
import { Misfit } from './sketch.ts';

/** Gentle hills have 0.2, on a sketch. */
const LEAST_RUGGEDNESS = 0.15;
/** The share of its parent's ruggedness that a child needs, where that is less. */
const LEAST_INHERITED = 0.7;

/** By how much the slope of the dry land changes from sample to sample, on average. */
function ruggednessOf({ world }: Graph, heights: Float32Array): number {
  const side = sideOf(heights);
  let [sum, count] = [0, 0];
  for (let at = side; at < heights.length - side; at++) {
    if (at % side === 0 || at % side === side - 1 || heights[at] < world.seaLevel) continue;
    sum += Math.abs(
      heights[at - 1] + heights[at + 1] + heights[at - side] + heights[at + side] - 4 * heights[at],
    );
    count++;
  }
  return ((sum / Math.max(1, count)) * (side - 1) * world.height) / world.size;
}

/** Throws a Misfit for a ground that is flat, spikes, static or a rubber sheet, unless its parent's is so too. */
export function checkGround(
  graph: Graph,
  heights: Float32Array,
  parent?: { graph: Graph; heights: Float32Array },
): void {
  const { flaw } = appearanceOf(heights, graph.world.seaLevel);
  if (flaw && flaw !== (parent && appearanceOf(parent.heights, parent.graph.world.seaLevel).flaw))
    throw new Misfit(`The ground is ${flaw}.`);
  const inherited = parent ? LEAST_INHERITED * ruggednessOf(parent.graph, parent.heights) : Infinity;
  if (ruggednessOf(graph, heights) < Math.min(LEAST_RUGGEDNESS, inherited))
    throw new Misfit('The ground is a rubber sheet.');
}
