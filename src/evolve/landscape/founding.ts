// A landscape with no parents.
import { DEFAULT_OUTPUT, OUTPUT, type Graph } from '../../graph/document.ts';
import { newGraph } from '../../graph/edits.ts';
import { slopesOf } from '../../kernels/measures/access.ts';
import { borderOf, sideOf } from '../../kernels/sampling/grid.ts';
import { GROUND, wireAt } from './anatomy.ts';
import { tintColours } from './colour-operators.ts';
import { growForms } from './forms.ts';
import { KINDS } from './kinds.ts';
import { levelForms } from './levelling.ts';
import { canvasOf, paint, pickClimate } from './painting.ts';
import { landRangeOf, Misfit, type Workshop } from './sketch.ts';
import { growStages, isDry } from './stages.ts';
import { plug, prune } from './surgery.ts';

/** The size of a real place, for landscapes that are to be like it. */
export interface Site {
  /** Metres across, and from its lowest ground to its highest. */
  size: number;
  relief: number;
  seaShare: number;
}

/** Nodes of the large forms, so that there is room for the rest, and for offspring to grow. */
const MOST_FORMS = 10;
const [FLOOR, PEAK] = [0.05, 0.92];
/** Of an island's border, the share that may be dry. */
const MOST_DRY_BORDER = 0.02;

function metres(value: number): number {
  return Number(value.toPrecision(3));
}

/** The world's height, at which the land has the kind's relief and is not too steep. */
export function heightFor(graph: Graph, heights: Float32Array, { kind, random }: Workshop): number {
  const { size, seaLevel } = graph.world;
  const [shore, top] = landRangeOf(heights, seaLevel);
  const slopes = slopesOf(heights, 1).filter((_, at) => heights[at] >= seaLevel);
  const meanSlope = slopes.reduce((sum, slope) => sum + slope, 0) / slopes.length;
  const { relief, steepest } = KINDS[kind];
  return metres(size * Math.min(random.between(...relief) / (top - shore), steepest / meanSlope));
}

/** Adds erosion and colours to the forms. */
export function finishForms(graph: Graph, workshop: Workshop): Graph {
  growStages(graph, workshop);
  const canvas = canvasOf(graph, workshop.sketch(graph, wireAt(graph, GROUND)));
  paint(canvas, pickClimate(workshop), workshop);
  tintColours(graph, workshop.kind === 'alien' ? 0.6 : 0.2, workshop.random);
  prune(graph);
  return graph;
}

/** One attempt. */
export function found(workshop: Workshop, site?: Site): Graph {
  const { random, kind } = workshop;
  const { size, sea, surrounded } = KINDS[kind];
  const seaShare = site?.seaShare ?? (random.chance(sea[0]) ? random.between(...sea[1]) : 0);
  const graph = newGraph({ [DEFAULT_OUTPUT]: { type: OUTPUT } });
  graph.world.size = site?.size ?? 500 * Math.round(random.between(...size) / 500);
  graph.world.height = graph.world.size / 5;
  graph.world.seaLevel = seaShare > 0 ? 0.25 : 0;

  plug(
    graph,
    GROUND,
    growForms(graph, (wire) => isDry(graph, wire), workshop),
  );
  prune(graph);
  if (Object.keys(graph.nodes).length > MOST_FORMS) throw new Misfit('The forms take too many nodes.');
  const heights = levelForms(graph, { range: [FLOOR, PEAK], seaShare }, workshop);
  const border = borderOf(sideOf(heights));
  const dry = border.filter((at) => heights[at] >= graph.world.seaLevel).length / border.length;
  if (surrounded && !site && dry > MOST_DRY_BORDER) throw new Misfit('The land reaches the border.');

  const [shore, top] = landRangeOf(heights, graph.world.seaLevel);
  graph.world.height = site ? metres(site.relief / (top - shore)) : heightFor(graph, heights, workshop);
  return finishForms(graph, workshop);
}
