// The grammar, as the nodes' files declare it.
import { registry } from '../../../nodes/index.ts';
import type { NodeDefinition } from '../../graph/definition.ts';
import { own, type GraphNode } from '../../graph/document.ts';
import {
  LANDSCAPE_KINDS,
  type LandscapeKind,
  type Odds,
  type Product,
  type Rule,
} from '../../graph/grammar.ts';
import type { Range } from '../../graph/params.ts';
import type { Random } from '../../kernels/random/random.ts';

export type Production = Rule & { definition: NodeDefinition };

const PRODUCTIONS: readonly Production[] = registry.newest.flatMap((definition) =>
  (definition.breeding ?? []).map((rule) => ({ ...rule, definition })),
);

export function productionsOf(product: Product): Production[] {
  return PRODUCTIONS.filter(({ gives }) => gives === product);
}

/** An earlier version of a node goes by the rules of the newest. */
export function productionsFor({ type }: GraphNode): Production[] {
  return PRODUCTIONS.filter(({ definition }) => definition.type === type);
}

export function oddsFor(odds: Odds | undefined, kind: LandscapeKind): number {
  return odds?.[kind] ?? odds?.any ?? 0;
}

/** Undefined if none has any odds. */
export function pickByOdds<Item>(
  items: readonly Item[],
  oddsOf: (item: Item) => number,
  random: Random,
): Item | undefined {
  let place = random.share() * items.reduce((sum, item) => sum + oddsOf(item), 0);
  return items.find((item) => (place -= oddsOf(item)) < 0);
}

export function isRange(value: unknown): value is Range {
  return Array.isArray(value) && typeof value[0] === 'number';
}

/** How many of the rule's values and wires the node departs from. */
function misfit({ params, inputs = {} }: GraphNode, { values = {}, takes = {} }: Rule): number {
  const strays = Object.entries(values).filter(([name, allowed]) => {
    const value = own(params, name);
    if (isRange(allowed)) return !(Number(value) >= allowed[0] && Number(value) <= allowed[1]);
    return Array.isArray(allowed) ? !allowed.includes(value) : value !== allowed;
  });
  return strays.length + Object.keys(takes).filter((input) => !own(inputs, input)).length;
}

/** The rule that is most likely to have made the node. Any graph can be a parent, so nothing records that. */
export function productionOf(node: GraphNode): Production | undefined {
  const score = (rule: Rule): number =>
    misfit(node, rule) - (rule.label && rule.label === node.label ? 100 : 0);
  return productionsFor(node).toSorted((a, b) => score(a) - score(b))[0];
}

/** The kind that these nodes are most typical of. */
export function kindOfNodes(nodes: readonly GraphNode[], hasSea: boolean): LandscapeKind {
  const rules = nodes.flatMap((node) => productionOf(node) ?? []);
  const share = (odds: Odds | undefined, kind: LandscapeKind): number =>
    oddsFor(odds, kind) / (LANDSCAPE_KINDS.reduce((sum, other) => sum + oddsFor(odds, other), 0) || 1);
  const score = (kind: LandscapeKind): number =>
    rules.reduce((sum, { odds, leads }) => sum + share(odds, kind) + share(leads, kind), 0) -
    (!hasSea && (kind === 'island' || kind === 'coast') ? Infinity : 0);
  return LANDSCAPE_KINDS.reduce((best, kind) => (score(kind) > score(best) ? kind : best));
}

/** The inputs of a rule that joins large forms; none for any other rule. */
export function joinedInputs(rule: Rule | undefined): string[] {
  const inputs = Object.entries(rule?.takes ?? {}).filter(([, ingredient]) => ingredient === 'relief');
  return inputs.length > 1 ? inputs.map(([input]) => input) : [];
}
