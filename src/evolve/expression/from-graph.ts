import { registry } from '../../../nodes/index.ts';
import { compile, type Source } from '../../engine/plan.ts';
import { INPUT, own, type Graph } from '../../graph/document.ts';
import { quote, TerraloomError } from '../../graph/errors.ts';
import { LIMITS } from '../../graph/limits.ts';
import { movedSeed } from '../../kernels/random/hash.ts';
import { PRIMITIVES } from './primitives.ts';
import { DEFAULT_GRID, SCALE } from './to-graph.ts';
import { constant, makeTree, type Tree } from './tree.ts';

export interface Programme {
  tree: Tree;
  grid: number;
  /** Whether the node's result was scaled, as a programme's `height` is. */
  scaled: boolean;
}

/**
 * The expression that a node computes, through any subgraphs. Its seeds are those that give the same terrain under
 * the graph seed 0, which is the one that an expression stands for.
 */
export function programmeAt(graph: Graph, nodePath: string): Programme {
  const { plan, outputs } = compile(graph, registry);
  const [result]: (Source | undefined)[] = Object.values(outputs.get(nodePath) ?? {});
  if (!result) throw new TerraloomError(`Node ${quote(nodePath)} has no output.`);
  let grid: number | undefined;
  let size = 0;

  const treeOf = (source: Source, depth: number): Tree => {
    const step = plan.steps[source.step];
    const { type, version = 1, path, params, inputs, failure } = step;
    const fail = (problem: string): never => {
      throw new TerraloomError(`Node ${quote(path)}: ${problem}`);
    };
    if (failure) fail(failure.error);
    const label = registry.find(step)?.label;
    if (version > 1)
      fail(`an expression names only the first version of a node, and this is ${label} version ${version}.`);
    const count = (level: number): void => {
      if (++size <= LIMITS.expressionSize && level <= LIMITS.expressionDepth) return;
      fail(
        `its expression is over the limit of ${LIMITS.expressionSize} primitives or ${LIMITS.expressionDepth} levels.`,
      );
    };
    if (type === 'math.constant' && inputs.value) return treeOf(inputs.value, depth);
    count(depth);
    if (type === INPUT) return constant(Number(params.value));
    const primitive =
      PRIMITIVES.find(({ definition }) => definition.type === type) ??
      fail(`${label} is not a primitive of expressions.`);
    const wired = Object.keys(inputs).find((name) => !primitive.ports.includes(name));
    if (wired) fail(`an expression cannot wire the parameter ${quote(wired)}.`);
    if (params.grid !== undefined && params.grid !== (grid ??= Number(params.grid))) {
      fail(`its grid is ${params.grid}, and an expression has one grid for all, here ${grid}.`);
    }
    const args = primitive.ports.map((port) => {
      if (own(inputs, port)) return treeOf(inputs[port], depth + 1);
      count(depth + 1);
      return constant(Number(params[port]));
    });
    return makeTree(primitive.name, args, {
      ...params,
      seed: movedSeed(Number(params.seed ?? 0), graph.seed, 0),
    });
  };

  const last = plan.steps[result.step];
  const scaled = registry.find(last) === registry.find({ type: SCALE }) && !last.failure;
  const tree = treeOf(scaled ? last.inputs.in : result, 1);
  return { tree, scaled, grid: grid ?? (scaled ? Number(last.params.grid) : DEFAULT_GRID) };
}
