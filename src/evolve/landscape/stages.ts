// What the large forms go through: erosion, then surface, then water.
import { registry } from '../../../nodes/index.ts';
import { own, type Graph } from '../../graph/document.ts';
import { rewire } from '../../graph/edits.ts';
import type { LandscapeKind, Product } from '../../graph/grammar.ts';
import { nameOfRole } from '../../graph/params.ts';
import { percentilesOf } from '../../kernels/measures/percentiles.ts';
import {
  anatomyOf,
  GROUND,
  idOf,
  isTerrain,
  portAt,
  stageOf,
  STAGES,
  wireAt,
  type Socket,
} from './anatomy.ts';
import { grow, isDry } from './forms.ts';
import { oddsFor, pickByOdds, productionsOf, type Production } from './productions.ts';
import { Misfit, rangeOf, type Workshop } from './sketch.ts';
import { addGene, graft, plug, rescale } from './surgery.ts';
import { drawValues } from './values.ts';

/** The odds of leaving a stage out, beside those of its rules. */
const NONE: Partial<Record<Product, number>> = { erosion: 0, surface: 3, water: 3 };
/** Of a sea of dunes: the share of the ground that it buries, and its height in world widths. */
const SAND = { share: [0.35, 0.6], height: 0.012 } as const;

function growSand(graph: Graph, terrain: string, workshop: Workshop): string {
  const wire = grow(graph, 'sand', 1, workshop);
  const floor = percentilesOf(workshop.sketch(graph, terrain))(workshop.random.between(...SAND.share));
  const height = (SAND.height * graph.world.size) / graph.world.height;
  return rescale(graph, wire, rangeOf(workshop.sketch(graph, wire)), [floor, floor + height], 'Sand level');
}

/** Puts the rule's node after the stages that belong before it. */
export function insertStage(graph: Graph, rule: Production, workshop: Workshop): void {
  const { stages } = anatomyOf(graph);
  const order = (product: Product | undefined): number => STAGES.indexOf(product as Product);
  const socket = stages.find(({ id }) => order(stageOf(graph.nodes[id])) > order(rule.gives)) ?? GROUND;
  const terrain = wireAt(graph, socket);
  const inputs = Object.entries(rule.takes ?? {}).map(([input, ingredient]): [string, string] => [
    input,
    ingredient === 'sand' ? growSand(graph, terrain, workshop) : terrain,
  ]);
  const { label, definition } = rule;
  const params = drawValues(rule, workshop.random);
  plug(graph, socket, addGene(graph, definition.type, { label, params, inputs: Object.fromEntries(inputs) }));
}

function pickStage(product: Product, none: number, { kind, random }: Workshop): Production | undefined {
  const oddsOf = (rule: Production | undefined, of: LandscapeKind): number =>
    rule ? oddsFor(rule.odds, of) : none;
  return pickByOdds([...productionsOf(product), undefined], (rule) => oddsOf(rule, kind), random);
}

/** Does nothing to a landscape that has stages, or that water would spoil. */
export function growStages(graph: Graph, workshop: Workshop): void {
  if (anatomyOf(graph).stages.length > 0 || isDry(graph, wireAt(graph, GROUND))) return;
  for (const product of STAGES) {
    const rule = pickStage(product, NONE[product] ?? 0, workshop);
    if (rule) insertStage(graph, rule, workshop);
  }
}

function removeStage(graph: Graph, stage: Socket): void {
  const before = wireAt(graph, stage);
  const lost = (wire: string): boolean => idOf(wire) === stage.id;
  if (
    anatomyOf(graph).erosion.some((id) =>
      Object.values(graph.nodes[id].inputs ?? {}).some(
        (wire) => lost(wire) && !isTerrain(portAt(graph, wire)),
      ),
    )
  )
    throw new Misfit('Another stage reads its masks.');
  rewire(graph, (wire) => (lost(wire) ? before : wire));
  delete graph.nodes[stage.id];
}

/** One stage is replaced, added or dropped. Erosion is never dropped, since bare forms seldom look like land. */
export function mutateStages(graph: Graph, workshop: Workshop): void {
  const product = workshop.random.pick(STAGES);
  const old = anatomyOf(graph).stages.find(({ id }) => stageOf(graph.nodes[id]) === product);
  const rule = pickStage(product, old ? (NONE[product] ?? 0) : 0, workshop);
  if (!old && (!rule || isDry(graph, wireAt(graph, GROUND)))) return;
  if (old) removeStage(graph, old);
  if (rule) insertStage(graph, rule, workshop);
}

/** No stage is simulated on a finer grid than this afterwards. */
export function coarsenStages(graph: Graph, grid: number): void {
  for (const { id } of anatomyOf(graph).stages) {
    const node = graph.nodes[id];
    const params = registry.find(node)?.params ?? {};
    const name = nameOfRole(params, 'grid');
    if (name && Number(own(node.params, name) ?? params[name].default) > grid)
      node.params = { ...node.params, [name]: grid };
  }
}

/** The father's stages take the place of those in `graph`. */
export function takeStages(graph: Graph, father: Graph): void {
  const forms = wireAt(graph, anatomyOf(graph).base);
  const follow = graft(graph, father, anatomyOf(father).erosion, (wire) =>
    isTerrain(portAt(father, wire)) ? forms : undefined,
  );
  plug(graph, GROUND, follow(wireAt(father, GROUND)) ?? forms);
}
