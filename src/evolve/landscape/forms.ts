// Growing a landscape's large forms from the grammar.
import type { Graph } from '../../graph/document.ts';
import type { Ingredient, Product } from '../../graph/grammar.ts';
import type { Range } from '../../graph/params.ts';
import { correlationOf } from '../../kernels/measures/correlation.ts';
import { idOf, upstream } from './anatomy.ts';
import { addProgramme } from './programme-form.ts';
import { oddsFor, pickByOdds, productionOf, productionsOf, type Production } from './productions.ts';
import { Misfit, rangeOf, type Workshop } from './sketch.ts';
import { addGene, rescale, unscaled } from './surgery.ts';
import { drawValues } from './values.ts';

/** The odds of a terrain programme, which is a subgraph and so has no file to declare them in. */
const PROGRAMME = { odds: { alien: 2.5 }, leads: { alien: 3 } };
/** Of each form that is laid over the one that a landscape is built around: the first, the second and the third. */
const LAYER_CHANCES = [0.9, 0.6, 0.3];
/** A layer is left out if the result would correlate less than this with that first form, and so lose its kind. */
const LEAST_PROMINENCE = 0.78;
/** A node is this much less likely over one of its own type, where it would add little. */
const REPEAT_ODDS = 0.2;
export const RELIEF: Range = [0.08, 0.92];

/** A range is kept as it is if both its ends are within this share of the wanted span, which saves a node. */
const TOLERANCE = 0.3;

export function productOf(ingredient: Ingredient): Product {
  return ingredient === 'region' || ingredient === 'sand' ? ingredient : 'relief';
}

function rangeFor(ingredient: Ingredient, { random }: Workshop): Range {
  if (ingredient === 'lowland') return [0.1, random.between(0.25, 0.4)];
  if (ingredient === 'upland') return [random.between(0.64, 0.74), 0.88];
  // Masks are clamped, so this leaves some ground wholly to each side.
  return ingredient === 'region' ? [-0.2, 1.2] : RELIEF;
}

/** The wire, scaled where need be so that it spans about this range. */
export function fitted(graph: Graph, given: string, range: Range, workshop: Workshop): string {
  const wire = unscaled(graph, given);
  const own = rangeOf(workshop.sketch(graph, wire));
  const span = range[1] - range[0];
  if (own.every((end, index) => Math.abs(end - range[index]) <= TOLERANCE * span)) return wire;
  const label = span > 1 ? 'Contrast' : span > 0.45 ? 'Rescale' : range[0] > 0.4 ? 'Plateau' : 'Lowlands';
  return rescale(graph, wire, own, range, label);
}

/** Adds the rule's node. `first` goes to its first input, and the others are grown to this depth. */
export function apply(
  graph: Graph,
  rule: Production,
  depth: number,
  workshop: Workshop,
  first?: string,
): string {
  const inputs = Object.entries(rule.takes ?? {}).map(([input, ingredient], index): [string, string] => {
    if (index === 0 && first) return [input, first];
    const wire = grow(graph, productOf(ingredient), depth - 1, workshop);
    return [input, fitted(graph, wire, rangeFor(ingredient, workshop), workshop)];
  });
  return addGene(graph, rule.definition.type, {
    label: rule.label,
    params: drawValues(rule, workshop.random),
    inputs: Object.fromEntries(inputs),
  });
}

function choose(
  graph: Graph,
  rules: readonly Production[],
  by: 'odds' | 'leads',
  depth: number,
  workshop: Workshop,
): string {
  const programme = rules[0].gives === 'relief' ? [PROGRAMME] : [];
  const rule = pickByOdds(
    [...rules, ...programme],
    (item) => oddsFor(item[by], workshop.kind),
    workshop.random,
  );
  if (!rule) throw new Misfit('No rule suits the kind.');
  // With no erosion to calm them, busy forms on busy ground are static.
  return 'definition' in rule
    ? apply(graph, rule, rule.dry ? 1 : depth, workshop)
    : addProgramme(graph, workshop);
}

/** Koza's "grow" method: any rule may be taken above the last level, and there only those that take nothing. */
export function grow(graph: Graph, product: Product, depth: number, workshop: Workshop): string {
  const rules = productionsOf(product).filter(({ takes }) => depth > 1 || !takes);
  return choose(graph, rules, 'odds', depth, workshop);
}

/** A new form on top of `wire`, or a change to it. */
export function layOver(graph: Graph, wire: string, workshop: Workshop): string {
  const rules = productionsOf('relief').filter(({ takes }) => takes);
  const types = upstream(graph.nodes, idOf(wire)).map((id) => graph.nodes[id].type);
  const oddsOf = ({ odds, definition }: Production): number =>
    oddsFor(odds, workshop.kind) * (types.includes(definition.type) ? REPEAT_ODDS : 1);
  const rule = pickByOdds(rules, oddsOf, workshop.random) as Production;
  const [ingredient] = Object.values(rule.takes ?? {});
  // It is not flattened into ground for a landform, since it is still to be seen.
  const range: Range = ingredient === 'upland' ? [0.4, 0.95] : ingredient === 'lowland' ? [0.1, 0.7] : RELIEF;
  return apply(graph, rule, 1, workshop, fitted(graph, wire, range, workshop));
}

/** Whether running water would spoil the forms. */
export function isDry({ nodes }: Graph, wire: string): boolean {
  return upstream(nodes, idOf(wire)).some((id) => productionOf(nodes[id])?.dry);
}

/** The large forms of a landscape with no parents. */
export function growForms(graph: Graph, workshop: Workshop): string {
  const { random, sketch } = workshop;
  let wire = choose(graph, productionsOf('relief'), 'leads', 2 + random.below(2), workshop);
  if (isDry(graph, wire)) return wire;
  const lead = sketch(graph, wire);
  for (const chance of LAYER_CHANCES) {
    if (!random.chance(chance)) break;
    const laid = layOver(graph, wire, workshop);
    if (correlationOf(lead, sketch(graph, laid)) >= LEAST_PROMINENCE) wire = laid;
  }
  return wire;
}
