// A landscape from one or two parents. Each function makes one attempt.
import type { Graph, GraphNode } from '../../graph/document.ts';
import { appearanceOf } from '../../kernels/measures/appearance.ts';
import { correlationOf } from '../../kernels/measures/correlation.ts';
import { lerp } from '../../kernels/math/scalar.ts';
import { anatomyOf, COLOUR_OUTPUT, GROUND, wireAt, type Part } from './anatomy.ts';
import { addLayer, inheritColours, mutateLayers, tintColours } from './colour-operators.ts';
import { levelForms, levelOf } from './levelling.ts';
import { canvasOf, paint, pickClimate, type Canvas } from './painting.ts';
import { productionOf } from './productions.ts';
import { crossShapes, SHAPE_MUTATIONS } from './shape-operators.ts';
import { landRangeOf, Misfit, type Workshop } from './sketch.ts';
import { growStages, mutateStages, takeStages } from './stages.ts';
import { isRescale, prune } from './surgery.ts';
import { reseed, rounded, scattered, varyValues } from './values.ts';

export interface Descent extends Workshop {
  /** From 0, subtle, to 1, wild. */
  variation: number;
  /** The parts that may change. */
  free: readonly Part[];
  /** Whether the world's height stays as it is. */
  keepsWorld: boolean;
}

/** How often a child differs in each part. */
const PART_CHANCES: Record<Part, number> = { shape: 0.85, erosion: 0.5, colour: 0.5 };
/** Attempts at large forms that are as near to the parent's as the variation asks. The nearest is taken. */
const SHAPE_TRIES = 14;

function nodesOf(graph: Graph, part: Part): GraphNode[] {
  const ids = anatomyOf(graph)[part];
  return ids.map((id) => graph.nodes[id]).filter((node) => !isRescale(node));
}

function formsOf(graph: Graph, { sketch }: Workshop): Float32Array {
  return sketch(graph, wireAt(graph, anatomyOf(graph).base));
}

/** A copy with only the ground. */
function bare(parent: Graph): Graph {
  const graph = structuredClone(parent);
  delete graph.nodes[COLOUR_OUTPUT];
  prune(graph);
  return graph;
}

function changedParts({ free, random }: Descent, chances = PART_CHANCES): Part[] {
  const parts = free.filter((part) => random.chance(chances[part]));
  return parts.length > 0 ? parts : free.slice(0, 1);
}

/** Applies `change` to copies until the forms correlate with the parent's within the band. */
function reshaped(
  parent: Graph,
  [least, most]: number[],
  change: (graph: Graph) => void,
  descent: Descent,
): Graph {
  const before = formsOf(parent, descent);
  const level = levelOf(before, parent.world.seaLevel);
  let best: { graph: Graph; miss: number } | undefined;
  for (let tries = 0; tries < SHAPE_TRIES && best?.miss !== 0; tries++) {
    const graph = bare(parent);
    try {
      change(graph);
      const likeness = correlationOf(before, levelForms(graph, level, descent));
      const miss = Math.max(0, least - likeness, 3 * (likeness - most));
      if (!best || miss < best.miss) best = { graph, miss };
    } catch (error) {
      if (!(error instanceof Misfit)) throw error;
    }
  }
  if (!best) throw new Misfit('No change to the forms gave land.');
  return best.graph;
}

function varyHeight({ world }: Graph, deviation: number, { random, keepsWorld }: Descent): void {
  if (keepsWorld) return;
  const height = scattered(world.height, deviation, random);
  // Beyond these shares of the width, a landscape is a plain or a bed of nails.
  const [least, most] = [Math.min(world.height, 0.04 * world.size), Math.max(world.height, 0.3 * world.size)];
  world.height = rounded(Math.min(Math.max(height, least), most));
}

function mutateShape(parent: Graph, descent: Descent): Graph {
  const { random, variation } = descent;
  const restructures = random.chance(lerp(0.25, 1, variation));
  const change = (graph: Graph): void => {
    if (restructures) random.pick(Object.values(SHAPE_MUTATIONS))(graph, descent);
    if (restructures && random.chance(variation - 0.5)) SHAPE_MUTATIONS.wrapMutation(graph, descent);
    const nodes = nodesOf(graph, 'shape');
    if (!restructures || random.chance(0.5))
      varyValues(nodes, lerp(2, 6, variation), lerp(0.15, 0.7, variation), random);
    if (!restructures && random.chance(variation)) reseed(random.pick(nodes), random);
  };
  const graph = reshaped(
    parent,
    [lerp(0.92, -0.05, variation), lerp(0.995, 0.8, variation)],
    change,
    descent,
  );
  varyHeight(graph, lerp(0.03, 0.2, variation), descent);
  return graph;
}

function mutateErosion(graph: Graph, descent: Descent): void {
  const { random, variation } = descent;
  if (random.chance(lerp(0.15, 0.9, variation))) mutateStages(graph, descent);
  const nodes = nodesOf(graph, 'erosion');
  varyValues(nodes, lerp(3, 7, variation), lerp(0.3, 1, variation), random);
  if (nodes.length > 0 && random.chance(variation)) reseed(random.pick(nodes), random);
}

/** Checks the ground, and gives it the donor's colours. */
function dress(graph: Graph, donor: Graph, descent: Descent): Canvas {
  prune(graph);
  const groundOf = (whose: Graph): Float32Array => descent.sketch(whose, wireAt(whose, GROUND));
  const [heights, donorHeights] = [groundOf(graph), groundOf(donor)];
  const { flaw } = appearanceOf(heights, graph.world.seaLevel);
  if (flaw && flaw !== appearanceOf(donorHeights, donor.world.seaLevel).flaw)
    throw new Misfit(`The ground is ${flaw}.`);
  const canvas = canvasOf(graph, heights);
  const isFree = descent.free.includes('colour');
  const lost = donor.nodes[COLOUR_OUTPUT]
    ? inheritColours(canvas, donor, landRangeOf(donorHeights, donor.world.seaLevel))
    : Infinity;
  if (!isFree && donor.nodes[COLOUR_OUTPUT] && lost > 0)
    throw new Misfit('The locked colours need a lost mask.');
  if (isFree && lost === Infinity) paint(canvas, pickClimate(descent), descent);
  if (graph.nodes[COLOUR_OUTPUT]) addLayer(canvas, 'water', descent);
  return canvas;
}

function mutateColours(canvas: Canvas, descent: Descent): void {
  const { random, variation } = descent;
  const { graph } = canvas;
  if (random.chance(0.7 * variation * variation + (descent.free.length === 1 ? 0.25 : 0))) {
    delete graph.nodes[COLOUR_OUTPUT];
    prune(graph);
    paint(canvas, pickClimate(descent), descent);
  } else if (random.chance(lerp(0.3, 1, variation))) {
    mutateLayers(canvas, descent);
  }
  const masks = nodesOf(graph, 'colour').filter((node) => productionOf(node)?.gives === 'cover');
  varyValues(masks, 2, lerp(0.2, 0.7, variation), random);
  tintColours(graph, lerp(0.15, 0.8, variation), random);
}

export function mutate(parent: Graph, descent: Descent): Graph {
  const parts = changedParts(descent);
  const graph = parts.includes('shape') ? mutateShape(parent, descent) : bare(parent);
  if (descent.free.includes('erosion')) growStages(graph, descent);
  if (parts.includes('erosion')) mutateErosion(graph, descent);
  const canvas = dress(graph, parent, descent);
  if (parts.includes('colour')) mutateColours(canvas, descent);
  return graph;
}

/** The same design with other random numbers, levelled anew. */
export function reroll(parent: Graph, descent: Descent): Graph {
  const reseedAll = (graph: Graph, part: Part): void => {
    if (descent.free.includes(part)) for (const node of nodesOf(graph, part)) reseed(node, descent.random);
  };
  const graph = descent.free.includes('shape')
    ? reshaped(parent, [-1, 1], (copy) => reseedAll(copy, 'shape'), descent)
    : bare(parent);
  reseedAll(graph, 'erosion');
  dress(graph, parent, descent);
  return graph;
}

/** A few numbers of the ground move, for a search to close in with. */
export function tune(parent: Graph, descent: Descent): Graph {
  const { random, free } = descent;
  const vary = (graph: Graph, part: Part): void => varyValues(nodesOf(graph, part), 3, 0.5, random);
  const reshapes = free.includes('shape') && random.chance(0.6);
  const graph = reshapes ? reshaped(parent, [-1, 1], (copy) => vary(copy, 'shape'), descent) : bare(parent);
  if (reshapes) varyHeight(graph, 0.12, descent);
  if (free.includes('erosion') && (!reshapes || random.chance(0.3))) vary(graph, 'erosion');
  dress(graph, parent, descent);
  return graph;
}

/** The mother's landscape, with a subtree of the father's forms, his erosion or his colours: one of them at least. */
export function cross(mother: Graph, father: Graph, descent: Descent): Graph {
  const { random, variation } = descent;
  const parts = changedParts(descent, { shape: 0.8, erosion: 0.35, colour: 0.4 });
  const band = [lerp(0.6, -0.1, variation), 0.96];
  const graph = parts.includes('shape')
    ? reshaped(mother, band, (copy) => crossShapes(copy, father, descent), descent)
    : bare(mother);
  if (parts.includes('erosion')) takeStages(graph, father);
  if (descent.free.includes('erosion')) growStages(graph, descent);
  if (descent.free.includes('erosion') && random.chance(variation / 2)) mutateErosion(graph, descent);
  const canvas = dress(graph, parts.includes('colour') ? father : mother, descent);
  if (descent.free.includes('colour') && random.chance(variation)) mutateColours(canvas, descent);
  return graph;
}
