// The parameters of a landscape's nodes: drawing them by a rule, and varying them.
import { registry } from '../../../nodes/index.ts';
import { own, type GraphNode } from '../../graph/document.ts';
import {
  defaultsOf,
  isSeed,
  type NumberParam,
  type Param,
  type ParamValue,
  type Range,
} from '../../graph/params.ts';
import { calculateOne } from '../../kernels/math/arithmetic.ts';
import { clamp, lerp } from '../../kernels/math/scalar.ts';
import type { Random } from '../../kernels/random/random.ts';
import { isRange, productionOf, productionsFor, type Production } from './productions.ts';

/** Three digits, which read well and are finer than anyone sees. */
export function rounded(value: number): number {
  return Number(Math.abs(value) < 0.1 ? value.toFixed(4) : value.toPrecision(3));
}

function settled(param: NumberParam, value: number): number {
  return clamp(param.integer ? Math.round(value) : rounded(value), ...param.limits);
}

function drawn(param: Param, allowed: NonNullable<Production['values']>[string], random: Random): ParamValue {
  if (!isRange(allowed)) return typeof allowed === 'object' ? random.pick(allowed) : allowed;
  const number = param as NumberParam;
  if (number.integer) return allowed[0] + random.below(allowed[1] - allowed[0] + 1);
  return settled(number, random.between(...allowed));
}

/** `altitude` gives the height at a share of the way from the shore to the highest peak. */
export function drawValues(
  { definition, values = {}, altitudes = {} }: Production,
  random: Random,
  altitude: (share: number) => number = (share) => share,
): Record<string, ParamValue> {
  const params = defaultsOf(definition.params);
  for (const [name, param] of Object.entries(definition.params)) {
    if (isSeed(param)) params[name] = random.seed();
    else if (name in values) params[name] = drawn(param, values[name], random);
    else if (name in altitudes) params[name] = rounded(altitude(random.between(...altitudes[name])));
  }
  return params;
}

/** A number that may vary: the range that sets its stride, and the wider one that it stays in. */
interface Gene {
  name: string;
  param: NumberParam;
  usual: Range;
  bounds: Range;
}

/** How far a value may leave the ranges of its node's rules, as a share of their width. */
const OVERSHOOT = 0.35;
/** Of a node without rules: a value's usual range, as a share of its slider. */
const SLIDER_SHARE = 0.25;

function genesOf(node: GraphNode, roams: boolean): Gene[] {
  const rule = productionOf(node);
  return Object.entries(registry.find(node)?.params ?? {}).flatMap(([name, param]): Gene[] => {
    if (param.kind !== 'number' || param.role || param.practical || own(node.inputs, name)) return [];
    const value = Number(own(node.params, name) ?? param.default);
    if (!rule) {
      const [low, high] = param.slider;
      const reach = SLIDER_SHARE * (param.scale === 'log' ? 2 * value : high - low);
      return value > low && value < high ? [{ name, param, usual: [0, reach], bounds: param.slider }] : [];
    }
    const rangeIn = ({ values, altitudes }: Production): unknown => own(values, name) ?? own(altitudes, name);
    const usual = rangeIn(rule);
    if (!isRange(usual)) return [];
    if (roams)
      return [
        { name, param, usual, bounds: [Math.min(value, param.slider[0]), Math.max(value, param.slider[1])] },
      ];
    const ends = productionsFor(node).map(rangeIn).filter(isRange).flat();
    const [low, high] = [Math.min(...ends), Math.max(...ends)];
    const [least, most] = [lerp(low, high, -OVERSHOOT), lerp(low, high, 1 + OVERSHOOT)];
    const bounds: Range = [
      Math.min(value, low, Math.max(least, param.slider[0], low / 2)),
      Math.max(value, high, Math.min(most, param.slider[1])),
    ];
    return [{ name, param, usual, bounds }];
  });
}

/**
 * Changes about `count` numbers among the nodes, and one at least, by `stride` times their usual range. If it `roams`,
 * they may go anywhere on their sliders.
 */
export function varyValues(
  nodes: readonly GraphNode[],
  count: number,
  stride: number,
  random: Random,
  roams = false,
): void {
  const genes = nodes.flatMap((node) => genesOf(node, roams).map((gene) => ({ ...gene, node })));
  const sure = random.pick(genes);
  for (const gene of genes) {
    if (gene !== sure && !random.chance((count - 1) / genes.length)) continue;
    const { node, name, param, usual, bounds } = gene;
    const value = Number(own(node.params, name) ?? param.default);
    const step = stride * random.bell() * (usual[1] - usual[0]);
    // A value far below its usual range, as of small dunes on large ones, takes steps to suit.
    const scale = param.scale === 'log' && usual[0] > 0 ? Math.min(1, value / usual[0]) : 1;
    node.params = { ...node.params, [name]: settled(param, clamp(value + scale * step, ...bounds)) };
  }
}

/** Whether the node has a seed. */
export function reseed(node: GraphNode, random: Random): boolean {
  const name = Object.entries(registry.find(node)?.params ?? {}).find(([, param]) => isSeed(param))?.[0];
  if (name) node.params = { ...node.params, [name]: random.seed() };
  return name !== undefined;
}

/** Multiplies by a random factor, whose logarithm has this deviation. */
export function scattered(value: number, deviation: number, random: Random): number {
  return value * calculateOne('exp', deviation * random.bell());
}
