// What a node's description is given: as in engine/run-step.ts, but with the user's variables in place of some numbers.
import type { Step } from '../engine/plan.ts';
import type { NodeDefinition } from '../graph/definition.ts';
import { own } from '../graph/document.ts';
import { numbersOf } from '../graph/forms/colours.ts';
import { ANY_NUMBER, nameOfRole } from '../graph/params.ts';
import { limit } from '../kernels/math/operators.ts';
import { clamp } from '../kernels/math/scalar.ts';
import { combineSeeds } from '../kernels/random/hash.ts';
import type { Scalar } from '../language/builder.ts';
import { binary } from '../language/operators.ts';
import type { Value } from '../language/program.ts';
import type { Setting } from '../language/text/routine.ts';
import type { Tracer } from '../language/tracer.ts';
import { scrambledSeed } from './sampling.ts';

/** What can be changed at one step: the graph's seed, and parameters by name. */
export interface StepSettings {
  seed?: Setting;
  params: Record<string, Setting>;
}

export interface NodeInUse {
  step: Step;
  definition: NodeDefinition;
  settings: StepSettings;
}

export function seedOf(tracer: Tracer, { step, definition, settings }: NodeInUse, graphSeed: number): Scalar {
  const nodeSeed = own(settings.params, nameOfRole(definition.params, 'seed') ?? '');
  if (!settings.seed && !nodeSeed) return step.seed;
  const high = (graphSeed | 0) === graphSeed ? undefined : Math.floor(graphSeed / 2 ** 32);
  const fixed = combineSeeds(graphSeed, 0);
  const scrambled = settings.seed ? (tracer.call(scrambledSeed, [settings.seed, high]) as Value) : fixed;
  const sum = binary(tracer.builder, '+', scrambled, nodeSeed ?? (step.seed - fixed) | 0, 'f64') as Value;
  return Object.assign(sum, { name: 'seed' });
}

/** Variables and wires are held within their parameters' limits. */
export function valuesOf(
  tracer: Tracer,
  { step, definition, settings }: NodeInUse,
  wires: Record<string, Value>,
): Record<'inputs' | 'params' | 'wired', Record<string, unknown>> {
  const params: Record<string, unknown> = numbersOf(definition.params, step.params);
  for (const [name, setting] of Object.entries(settings.params)) {
    const param = definition.params[name];
    const value = tracer.builder.convert(setting, 'f64');
    const held = param.kind === 'number' ? (tracer.call(clamp, [value, ...param.limits]) as Value) : value;
    params[name] = Object.assign(held, { name });
  }
  const [inputs, wired]: Record<string, unknown>[] = [{}, {}];
  for (const [name, value] of Object.entries(wires)) {
    const param = own(definition.params, name);
    const isHeld = param?.kind === 'number' && param.limits !== ANY_NUMBER;
    (param ? params : inputs)[name] = isHeld ? tracer.call(limit, [value, ...param.limits]) : value;
    if (param) wired[name] = true;
  }
  return { inputs, params, wired };
}
