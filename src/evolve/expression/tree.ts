import type { Tree } from '../../graph/syntax/vocabulary.ts';
import { PROGRAMME_WORDS } from './primitives.ts';

export type { Tree };

export const makeTree = PROGRAMME_WORDS.tree.bind(PROGRAMME_WORDS);
export const constant = PROGRAMME_WORDS.constant.bind(PROGRAMME_WORDS);

export function sizeOf(tree: Tree): number {
  return tree.args.reduce((sum, arg) => sum + sizeOf(arg), 1);
}

/** A lone terminal has depth 1. */
export function depthOf(tree: Tree): number {
  return 1 + Math.max(0, ...tree.args.map(depthOf));
}

/** The argument to take at each level, from the root down. */
export type Path = readonly number[];

/** Every subtree, each before its arguments. */
export function subtreesOf(tree: Tree, path: Path = []): { tree: Tree; path: Path }[] {
  return [{ tree, path }, ...tree.args.flatMap((arg, index) => subtreesOf(arg, [...path, index]))];
}

export function replaceAt(tree: Tree, [first, ...rest]: Path, branch: Tree): Tree {
  return first === undefined
    ? branch
    : { ...tree, args: tree.args.with(first, replaceAt(tree.args[first], rest, branch)) };
}
