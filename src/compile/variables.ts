// The seed and the parameters that stay variable, and the steps at which a bake has fixed them.
import { upstreamOf, type Plan } from '../engine/plan.ts';
import { own, SUBGRAPH, targetsOf, type Graph, type Nodes } from '../graph/document.ts';
import { offer, quote, TerraloomError } from '../graph/errors.ts';
import { readColour } from '../graph/forms/colours.ts';
import { isSeed, nameOfRole, type Param, type ParamValue } from '../graph/params.ts';
import type { Registry } from '../graph/registry.ts';
import { combineSeeds } from '../kernels/random/hash.ts';
import { Setting } from '../language/text/routine.ts';
import { definitionOf, type BakedPlan } from './bake.ts';

export const SEED_VARIABLE = 'seed';

export interface Variable {
  /** As the user wrote it. */
  id: string;
  setting: Setting;
  /** The parameters that it sets. The graph's seed has the steps that it reaches, with no `param`. */
  uses: { step: number; param?: string }[];
}

function splitLast(id: string): [path: string, param: string] {
  const at = id.lastIndexOf('.');
  return [id.slice(0, Math.max(at, 0)), id.slice(at + 1)];
}

/** The parameters of plain nodes that "NODE.PARAM" sets, which are others if the node is a subgraph. */
function expand(graph: Graph, nodes: Nodes, id: string, outer = ''): string[] {
  const [path, param] = splitLast(id);
  const node = own(nodes, path);
  const subgraph = node?.type === SUBGRAPH && own(graph.subgraphs, node.subgraph ?? '');
  const targets = subgraph ? targetsOf(subgraph, param) : [];
  if (!subgraph || targets.length === 0) return [outer + id];
  return targets.flatMap((target) => expand(graph, subgraph.nodes, target, `${outer}${path}.`));
}

function settingFor(id: string, param: Param, value: ParamValue): Setting | undefined {
  if (param.kind === 'text' && param.form === 'colour') {
    const comment = `${id}: a colour.`;
    return new Setting('i32', { name: id, comment, kind: 'colour', initial: readColour(String(value)) });
  }
  if (param.kind !== 'number') return undefined;
  if (isSeed(param)) {
    // This is the seed itself, or for one of over 32 bits, one that gives the same.
    const initial = (combineSeeds(0, Number(value)) - combineSeeds(0, 0)) | 0;
    return new Setting('i32', { name: id, comment: `${id}: ${param.help}`, kind: 'seed', initial });
  }
  const { limits, integer, help } = param;
  const comment = `${id}, from ${limits[0]} to ${limits[1]}: ${help}`;
  return new Setting(integer ? 'i32' : 'f64', {
    name: id,
    comment,
    kind: 'number',
    initial: Number(value),
    limits,
  });
}

function readParameter(graph: Graph, plan: Plan, registry: Registry, id: string): Variable {
  const fail = (problem: string): never => {
    throw new TerraloomError(`Variable ${quote(id)}: ${problem}`);
  };
  if (!id.includes('.')) fail('expected "seed" or NODE.PARAM, such as "hills.frequency".');
  const found = expand(graph, graph.nodes, id).map((target) => {
    const [path, param] = splitLast(target);
    const step = plan.steps.findIndex((other) => other.path === path);
    if (step < 0 && own(graph.nodes, path)) fail('that node has no such parameter in use.');
    if (step < 0) fail(`there is no node ${quote(path)}. ${offer(path, Object.keys(graph.nodes))}`);
    const declared = registry.find(plan.steps[step])?.params ?? {};
    const kind =
      own(declared, param) ?? fail(`there is no such parameter. ${offer(param, Object.keys(declared))}`);
    return { step, param, kind };
  });
  const uses = found.filter(({ step, param }) => !own(plan.steps[step].inputs, param));
  const { step, param, kind } = uses[0] ?? fail('it has a wire, so a value would change nothing.');
  const setting = settingFor(id, kind, plan.steps[step].params[param]);
  return { id, uses, setting: setting ?? fail('only a number or a colour can be variable.') };
}

export function readVariables(
  graph: Graph,
  plan: Plan,
  registry: Registry,
  ids: readonly string[],
): Variable[] {
  return [...new Set(ids)].map((id) => {
    if (id !== SEED_VARIABLE) return readParameter(graph, plan, registry, id);
    const comment = 'Each number gives another terrain of the same character.';
    const setting = new Setting('i32', { name: id, comment, kind: 'seed', initial: graph.seed | 0 });
    const uses = plan.steps.flatMap((step, index) =>
      nameOfRole(registry.find(step)?.params ?? {}, 'seed') ? [{ step: index }] : [],
    );
    return { id, setting, uses };
  });
}

/** For each step that feeds a bake or is baked itself, the first step whose bake holds it. */
export function bakesHolding(baked: BakedPlan): Map<number, number> {
  const bakes = baked.steps.filter(
    (step) => baked.rasters.has(step) || definitionOf(baked, step).kind === 'world',
  );
  return new Map(
    bakes.toReversed().flatMap((bake) => upstreamOf(baked.plan, [bake]).map((step) => [step, bake] as const)),
  );
}
