// Setting the large forms into their world: how high they stand, and how much of them the sea covers.
import type { Graph } from '../../graph/document.ts';
import { rewire } from '../../graph/edits.ts';
import { clone } from '../../graph/fragment.ts';
import type { Range } from '../../graph/params.ts';
import { appearanceOf } from '../../kernels/measures/appearance.ts';
import { correlationOf } from '../../kernels/measures/correlation.ts';
import { percentilesOf } from '../../kernels/measures/percentiles.ts';
import { anatomyOf, idOf, wireAt } from './anatomy.ts';
import { joinedInputs, productionOf } from './productions.ts';
import { landRangeOf, meanSlopeOf, Misfit, rangeOf, shareBelow, type Workshop } from './sketch.ts';
import { plug, rescale, unscaled } from './surgery.ts';
import { rounded } from './values.ts';

export interface Level {
  /** The lowest and highest ground. With a sea, the floor may lie higher and the peaks lower. */
  range: Range;
  seaShare: number;
}

/** A sea that covers less is a pond, which need not be kept. */
const LEAST_SEA = 0.02;
/** The share of their height that peaks may give up, so that the sea floor stays in range. */
const MOST_LOSS = 0.45;

export function levelOf(heights: Float32Array, seaLevel: number): Level {
  return { range: rangeOf(heights), seaShare: shareBelow(heights, seaLevel) };
}

/** A join is idle if the forms without it correlate with those with it by more than this. */
const IDLE = 0.993;

/** Drops each join of which only one side shows, so that no branch of the graph is there for nothing. Says if it dropped any. */
export function dropIdleJoins(graph: Graph, { sketch }: Workshop): boolean {
  const before = graph.nodes;
  const { base, shape } = anatomyOf(graph);
  const formsOf = (whose: Graph): Float32Array => sketch(whose, wireAt(whose, base));
  for (const id of shape) {
    for (const input of joinedInputs(productionOf(graph.nodes[id]))) {
      const side = graph.nodes[id].inputs?.[input];
      if (!side) continue;
      const without = clone(graph);
      rewire(without, (wire) => (idOf(wire) === id ? side : wire));
      if (correlationOf(formsOf(graph), formsOf(without)) <= IDLE) continue;
      graph.nodes = without.nodes;
      break;
    }
  }
  return graph.nodes !== before;
}

/** How tall and steep the land is in its world. */
export interface Steepness {
  /** From the shore to the peaks, in world widths. */
  relief: number;
  /** The mean rise over run. */
  slope: number;
}

export function steepnessOf({ world }: Graph, heights: Float32Array): Steepness {
  const [shore, top] = landRangeOf(heights, world.seaLevel);
  const scale = world.height / world.size;
  return { relief: scale * (top - shore), slope: scale * meanSlopeOf(heights, world.seaLevel) };
}

/** Sets the world's height so that the land has this relief, or less if it would then be steeper than this. */
export function setRelief(graph: Graph, heights: Float32Array, wanted: Steepness): void {
  const { relief, slope } = steepnessOf(graph, heights);
  graph.world.height = rounded(graph.world.height * Math.min(wanted.relief / relief, wanted.slope / slope));
}

/** Returns the sketch of the levelled forms. Throws a Misfit if they are flat, spikes or static. */
export function levelForms(graph: Graph, { range, seaShare }: Level, workshop: Workshop): Float32Array {
  const { base } = anatomyOf(graph);
  const wire = unscaled(graph, wireAt(graph, base));
  const heights = workshop.sketch(graph, wire);
  const [low, high] = rangeOf(heights);
  let to = range;
  if (seaShare >= LEAST_SEA) {
    const { seaLevel } = graph.world;
    const shore = percentilesOf(heights)(seaShare);
    const full = (range[1] - seaLevel) / (high - shore);
    const scale = Math.min(full, (seaLevel - Math.min(range[0], 0.01)) / (shore - low));
    if (!(scale > (1 - MOST_LOSS) * full && scale < Infinity)) throw new Misfit('The sea would be too deep.');
    to = [seaLevel + scale * (low - shore), seaLevel + scale * (high - shore)];
  }
  plug(graph, base, rescale(graph, wire, [low, high], to, 'Lift'));
  const levelled = heights.map((height) => to[0] + ((height - low) * (to[1] - to[0])) / (high - low));
  const { flaw } = appearanceOf(levelled, graph.world.seaLevel);
  if (flaw) throw new Misfit(`The forms are ${flaw}.`);
  return levelled;
}
