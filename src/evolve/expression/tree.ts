import type { ParamValue } from '../../graph/params.ts';
import { primitiveNamed, settingsOf } from './primitives.ts';

/** A terrain programme. */
export interface Tree {
  readonly name: string;
  readonly args: readonly Tree[];
  /** Every setting of the primitive. Each terminal has a seed of its own, which offspring inherit. */
  readonly params: Readonly<Record<string, ParamValue>>;
}

export function makeTree(name: string, args: readonly Tree[] = [], given: Tree['params'] = {}): Tree {
  const primitive = primitiveNamed(name);
  const params = settingsOf(primitive).map((setting) => [
    setting,
    given[setting] ?? primitive.definition.params[setting].default,
  ]);
  return { name: primitive.name, args, params: Object.fromEntries(params) };
}

export function constant(value: number): Tree {
  // Adding 0 turns -0, which is printed as 0, into 0.
  return makeTree('constant', [], { value: value + 0 });
}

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
