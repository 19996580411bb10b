// The operators of Frade et al. 2009 on a landscape's large forms, typed: a subtree only goes where its product belongs.
// What arrives is scaled to the heights of what it replaces, so the nodes after it work as before.
import { own, type Graph } from '../../graph/document.ts';
import type { Product } from '../../graph/grammar.ts';
import type { Range } from '../../graph/params.ts';
import { lerp } from '../../kernels/math/scalar.ts';
import { anatomyOf, idOf, isTerrain, portAt, upstream, wireAt, type Socket } from './anatomy.ts';
import { apply, fitted, grow, layOver, productOf, RELIEF } from './forms.ts';
import {
  joinedInputs,
  oddsFor,
  pickByOdds,
  productionOf,
  productionsOf,
  type Production,
} from './productions.ts';
import { addMutantProgramme } from './programme-form.ts';
import { meanSlopeOf, Misfit, rangeOf, type Workshop } from './sketch.ts';
import { graft, plug, unscaled } from './surgery.ts';

/** A place where a subtree hangs. */
interface Slot extends Socket {
  product: Product;
  /** The subtree, before any rescaling. */
  wire: string;
}

/** The root first. */
function slotsOf(graph: Graph): Slot[] {
  const slotAt = (socket: Socket, product: Product): Slot => ({
    ...socket,
    product,
    wire: unscaled(graph, wireAt(graph, socket)),
  });
  const slots = [slotAt(anatomyOf(graph).base, 'relief')];
  const seen = new Set<string>();
  for (const slot of slots) {
    const id = idOf(slot.wire);
    if (seen.has(id)) continue;
    seen.add(id);
    const takes = productionOf(graph.nodes[id])?.takes;
    for (const [input, wire] of Object.entries(graph.nodes[id].inputs ?? {})) {
      const [port, ingredient] = [portAt(graph, wire), own(takes, input)];
      if (port?.type !== 'field') continue;
      const inferred = isTerrain(port) ? slot.product : 'region';
      slots.push(slotAt({ id, input }, ingredient ? productOf(ingredient) : inferred));
    }
  }
  return slots;
}

function pickSlot(slots: readonly Slot[], { random }: Workshop): Slot {
  if (slots.length === 0) throw new Misfit('The operator has nowhere to work.');
  return random.pick(slots);
}

function hang(graph: Graph, slot: Slot, wire: string, workshop: Workshop): void {
  const range = rangeOf(workshop.sketch(graph, wireAt(graph, slot)));
  plug(graph, slot, fitted(graph, wire, range, workshop));
}

function contains(graph: Graph, outer: Slot, inner: Slot): boolean {
  return upstream(graph.nodes, idOf(outer.wire)).includes(inner.id);
}

function replaceMutation(graph: Graph, workshop: Workshop): void {
  const slot = pickSlot(slotsOf(graph), workshop);
  const wire =
    addMutantProgramme(graph, idOf(slot.wire), workshop.random) ??
    grow(graph, slot.product, 1 + workshop.random.below(2), workshop);
  hang(graph, slot, wire, workshop);
}

/** A replacement whose new subtree holds the old one. It is how a child gains a feature and keeps its looks. */
function wrapMutation(graph: Graph, workshop: Workshop): void {
  const slot = pickSlot(
    slotsOf(graph).filter(({ product }) => product === 'relief'),
    workshop,
  );
  hang(graph, slot, layOver(graph, slot.wire, workshop), workshop);
}

function shrinkMutation(graph: Graph, workshop: Workshop): void {
  const slots = slotsOf(graph);
  const within = (outer: Slot): Slot[] =>
    slots.filter((inner) => inner.product === outer.product && contains(graph, outer, inner));
  const slot = pickSlot(
    slots.filter((outer) => within(outer).length > 0),
    workshop,
  );
  hang(graph, slot, pickSlot(within(slot), workshop).wire, workshop);
}

function swapMutation(graph: Graph, workshop: Workshop): void {
  const slots = slotsOf(graph);
  const apart = (one: Slot): Slot[] =>
    slots.filter(
      (other) =>
        other.product === one.product &&
        other.wire !== one.wire &&
        !contains(graph, one, other) &&
        !contains(graph, other, one),
    );
  const first = pickSlot(
    slots.filter((slot) => apart(slot).length > 0),
    workshop,
  );
  const second = pickSlot(apart(first), workshop);
  hang(graph, first, second.wire, workshop);
  hang(graph, second, first.wire, workshop);
}

/** Each entry is as likely as any other. */
export const SHAPE_MUTATIONS = [replaceMutation, wrapMutation, wrapMutation, shrinkMutation, swapMutation];

/** How often the father's subtree is joined to the mother's and does not replace it, so that both show. */
const JOIN_CHANCE = 0.5;
/** How many times as steep as the other one of two joined forms may be. */
const STEEPER = 1.2;

/** Busy forms are kept low beside calm ones: dunes as tall as a volcano would be no dunes. */
function join(graph: Graph, first: string, second: string, workshop: Workshop): string {
  const { random, kind, sketch } = workshop;
  const rules = productionsOf('relief').filter((rule) => joinedInputs(rule).length > 0);
  const rule = pickByOdds(rules, ({ odds }) => oddsFor(odds, kind), random) as Production;
  const busyness = [first, second].map((wire) => {
    const heights = sketch(graph, wire);
    const [low, high] = rangeOf(heights);
    return meanSlopeOf(heights) / (high - low);
  });
  const [a, b] = [first, second].map((wire, index) => {
    const span = Math.min(1, (STEEPER * Math.min(...busyness)) / busyness[index]);
    const range: Range = [lerp(...RELIEF, 0.3 * (1 - span)), lerp(...RELIEF, 0.3 + 0.7 * span)];
    return fitted(graph, wire, range, workshop);
  });
  const id = apply(graph, rule, 1, workshop, a);
  plug(graph, { id, input: joinedInputs(rule)[1] }, b);
  return id;
}

/** Subtree crossover, into `graph`. */
export function crossShapes(graph: Graph, father: Graph, workshop: Workshop): void {
  const { random } = workshop;
  const slots = slotsOf(graph);
  // Larger subtrees more often, as in Koza's crossover, or most children would get only a noise from their father.
  const given = pickByOdds(
    slotsOf(father).filter(({ product }) => slots.some((slot) => slot.product === product)),
    ({ wire }) => upstream(father.nodes, idOf(wire)).length,
    random,
  ) as Slot;
  const slot = pickSlot(
    slots.filter(({ product }) => product === given.product),
    workshop,
  );
  const wire = graft(graph, father, upstream(father.nodes, idOf(given.wire)))(given.wire) as string;
  const joins = slot.product === 'relief' && (slot === slots[0] || random.chance(JOIN_CHANCE));
  hang(graph, slot, joins ? join(graph, slot.wire, wire, workshop) : wire, workshop);
}
