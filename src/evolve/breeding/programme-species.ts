import type { World } from '../../graph/document.ts';
import { TerraloomError } from '../../graph/errors.ts';
import { parseTree } from '../expression/parse.ts';
import { PRIMITIVES } from '../expression/primitives.ts';
import { printExpression } from '../expression/print.ts';
import { programmeGraph } from '../expression/to-graph.ts';
import { depthOf, sizeOf, subtreesOf, type Tree } from '../expression/tree.ts';
import type { Species } from './species.ts';
import { crossover, initialTree, MUTATIONS, reroll, TUNINGS } from './tree-operators.ts';

/** Offspring stay within these, or within their parent where that is larger. The paper sets no bound, and slows down. */
export const BLOAT = { size: 60, depth: 14 };
const TRIES = 20;
/** Without one of these terminals a programme is bare geometry, so this share of those drawn at random must have one. */
const LAND = new Set(['fftGen', 'perlin']);
const LAND_SHARE = 0.85;

export const PAPER_PRIMITIVES: readonly string[] = PRIMITIVES.filter(({ inPaper }) => inPaper).map(
  ({ name }) => name,
);

export interface ProgrammeOptions {
  /** Names, as they are printed. */
  primitives: readonly string[];
  grid: number;
  world: World;
}

function bounded(parent: Tree, make: () => Tree): string {
  const size = Math.max(BLOAT.size, sizeOf(parent));
  const depth = Math.max(BLOAT.depth, depthOf(parent));
  for (let tries = 0; tries < TRIES; tries++) {
    const child = make();
    if (sizeOf(child) <= size && depthOf(child) <= depth) return printExpression(child);
  }
  return printExpression(parent);
}

/** Genomes are expressions. */
export function programmeSpecies({ primitives, grid, world }: ProgrammeOptions): Species {
  const set = PRIMITIVES.filter(({ name }) => primitives.includes(name));
  if (!set.some(({ ports }) => ports.length === 0))
    throw new TerraloomError('The primitives must include a terminal, such as fftGen.');
  const byOneOf =
    (operators: typeof MUTATIONS): Species['mutate'] =>
    (genome, random) => {
      const [parent, operator] = [parseTree(genome), random.pick(operators)];
      return bounded(parent, () => operator(parent, random, set));
    };
  return {
    draw(random) {
      const wantsLand = set.some(({ name }) => LAND.has(name)) && random.chance(LAND_SHARE);
      for (;;) {
        const tree = initialTree(set, random);
        const hasLand = subtreesOf(tree).some((subtree) => LAND.has(subtree.tree.name));
        if (sizeOf(tree) <= BLOAT.size && (hasLand || !wantsLand)) return printExpression(tree);
      }
    },
    mutate: byOneOf(MUTATIONS),
    reroll: (genome, random) => printExpression(reroll(parseTree(genome), random)),
    tune: byOneOf(TUNINGS),
    cross(mother, father, random) {
      const parents = [parseTree(mother), parseTree(father)] as const;
      return bounded(parents[0], () => crossover(...parents, random));
    },
    graphOf: (genome) => ({ ...programmeGraph(parseTree(genome), grid), world }),
  };
}
