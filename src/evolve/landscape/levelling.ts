// Setting the large forms into their world: how high they stand, and how much of them the sea covers.
import type { Graph } from '../../graph/document.ts';
import type { Range } from '../../graph/params.ts';
import { appearanceOf } from '../../kernels/measures/appearance.ts';
import { percentilesOf } from '../../kernels/measures/percentiles.ts';
import { anatomyOf, wireAt } from './anatomy.ts';
import { Misfit, rangeOf, shareBelow, type Workshop } from './sketch.ts';
import { plug, rescale, unscaled } from './surgery.ts';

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
