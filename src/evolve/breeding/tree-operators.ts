// The genetic operators of Frade et al. 2009, Table 3.
import type { NumberParam } from '../../graph/params.ts';
import { clamp } from '../../kernels/math/scalar.ts';
import type { Random } from '../../kernels/random/random.ts';
import { primitiveNamed, type Primitive } from '../expression/primitives.ts';
import { makeTree, replaceAt, subtreesOf, type Path, type Tree } from '../expression/tree.ts';

/** Of a first generation. */
const INITIAL_DEPTH = 6;
/** Of the new branch in a replace mutation. */
const BRANCH_DEPTH = 4;

/** It holds at least one terminal. */
export type PrimitiveSet = readonly Primitive[];

function randomTerminal({ name, definition, constant }: Primitive, random: Random): Tree {
  const params: Record<string, number> = { seed: random.seed() };
  if (constant) {
    const [min, max] = (definition.params[constant.param] as NumberParam).slider;
    // Perlin noise's slider goes on to frequencies that are static on a programme's grid.
    const strides = Math.min(20, Math.round((max - min) / constant.stride));
    params[constant.param] = Number((min + constant.stride * random.below(strides + 1)).toFixed(4));
  }
  return makeTree(name, [], params);
}

/** Koza's methods: "full" takes functions down to the depth, and "grow" takes any primitive. */
function randomTree(set: PrimitiveSet, depth: number, method: 'full' | 'grow', random: Random): Tree {
  const functions = set.filter(({ ports }) => ports.length > 0);
  const terminals = set.filter(({ ports }) => ports.length === 0);
  const primitive = random.pick(
    depth <= 1 || functions.length === 0 ? terminals : method === 'full' ? functions : set,
  );
  if (primitive.ports.length === 0) return randomTerminal(primitive, random);
  return makeTree(
    primitive.name,
    primitive.ports.map(() => randomTree(set, depth - 1, method, random)),
  );
}

/** Ramped half-and-half. */
export function initialTree(set: PrimitiveSet, random: Random): Tree {
  return randomTree(set, 2 + random.below(INITIAL_DEPTH - 1), random.pick(['full', 'grow']), random);
}

function replaceMutation(tree: Tree, random: Random, set: PrimitiveSet): Tree {
  return replaceAt(
    tree,
    random.pick(subtreesOf(tree)).path,
    randomTree(set, 1 + random.below(BRANCH_DEPTH), 'grow', random),
  );
}

/** A subtree gives way to one of its own. A lone terminal stays as it is. */
export function shrinkMutation(tree: Tree, random: Random): Tree {
  const branches = subtreesOf(tree).filter((subtree) => subtree.tree.args.length > 0);
  if (branches.length === 0) return tree;
  const { tree: branch, path } = random.pick(branches);
  return replaceAt(tree, path, random.pick(subtreesOf(branch).slice(1)).tree);
}

function overlap(a: Path, b: Path): boolean {
  return a.every((step, level) => level >= b.length || step === b[level]);
}

/** Two subtrees that do not overlap change places. A tree with no fork stays as it is. */
export function swapMutation(tree: Tree, random: Random): Tree {
  const all = subtreesOf(tree);
  const fork = all.findIndex((subtree) => subtree.tree.args.length > 1);
  if (fork < 0) return tree;
  // Those down to the first fork contain all that follow them, and each later one is apart from some other.
  const first = random.pick(all.slice(fork + 1));
  const second = random.pick(all.filter(({ path }) => !overlap(path, first.path)));
  return replaceAt(replaceAt(tree, first.path, second.tree), second.path, first.tree);
}

export const MUTATIONS = [replaceMutation, shrinkMutation, swapMutation];

/** One of the two offspring of subtree crossover; calling it with the parents the other way round gives the other kind. */
export function crossover(mother: Tree, father: Tree, random: Random): Tree {
  return replaceAt(mother, random.pick(subtreesOf(mother)).path, random.pick(subtreesOf(father)).tree);
}

/** One terminal gets a new seed. */
export function reroll(tree: Tree, random: Random): Tree {
  const seeded = subtreesOf(tree).filter((subtree) => 'seed' in subtree.tree.params);
  if (seeded.length === 0) return tree;
  const { tree: terminal, path } = random.pick(seeded);
  return replaceAt(tree, path, { ...terminal, params: { ...terminal.params, seed: random.seed() } });
}

// Small steps, which are not in the paper. Only automatic evolution takes them, to close in on a target.

/** One terminal's constant moves a stride up or down. */
function nudgeConstant(tree: Tree, random: Random): Tree {
  const tunable = subtreesOf(tree).flatMap((subtree) => {
    const { constant, definition } = primitiveNamed(subtree.tree.name);
    return constant
      ? [{ ...subtree, ...constant, slider: (definition.params[constant.param] as NumberParam).slider }]
      : [];
  });
  if (tunable.length === 0) return tree;
  const { tree: terminal, path, param, stride, slider } = random.pick(tunable);
  const value = clamp(Number(terminal.params[param]) + random.pick([-stride, stride]), ...slider);
  return replaceAt(tree, path, {
    ...terminal,
    params: { ...terminal.params, [param]: Number(value.toFixed(4)) },
  });
}

/** One function gives way to another of as many arguments. */
function changeFunction(tree: Tree, random: Random, set: PrimitiveSet): Tree {
  const { tree: branch, path } = random.pick(subtreesOf(tree));
  const others = set.filter(({ ports }) => ports.length > 0 && ports.length === branch.args.length);
  return others.length === 0 ? tree : replaceAt(tree, path, makeTree(random.pick(others).name, branch.args));
}

/** A subtree becomes an argument of a new function, whose others are terminals. */
function wrap(tree: Tree, random: Random, set: PrimitiveSet): Tree {
  const { tree: branch, path } = random.pick(subtreesOf(tree));
  const outer = randomTree(set, 2, 'full', random);
  return outer.args.length === 0
    ? tree
    : replaceAt(tree, path, replaceAt(outer, [random.below(outer.args.length)], branch));
}

export const TUNINGS = [nudgeConstant, changeFunction, wrap];
