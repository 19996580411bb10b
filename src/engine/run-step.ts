// Runs one node over one place, in batches small enough to stop between.
import {
  isMove,
  type AmplifierNode,
  type Around,
  type FilterNode,
  type MoveNode,
  type NodeDefinition,
  type PointNode,
  type ProbeNode,
  type WorldState,
} from '../graph/definition.ts';
import { mapValues, type World } from '../graph/document.ts';
import { ANY_NUMBER } from '../graph/params.ts';
import { calculate, makeFinite } from '../kernels/math/arithmetic.ts';
import type { Coroutine } from '../kernels/runtime/coroutine.ts';
import { positionsOf, shifted, split, type Raster } from '../kernels/sampling/area.ts';
import { listPositions, type Positions } from '../kernels/sampling/field.ts';
import { countOf } from '../kernels/sampling/positions.ts';
import { resample } from '../kernels/sampling/resample.ts';
import {
  splineOfRaster,
  splineOfTaps,
  SURFACE_PARTS,
  surfaceIn,
  tapPositions,
  type SmoothSurface,
} from '../kernels/sampling/spline.ts';
import type { Buffers } from './buffers.ts';
import { SIDES, type Task } from './tasks.ts';

/** Samples: 400 kB an array, which fits the second-level cache. */
const BATCH = 102400;

export interface StepContext {
  task: Task;
  world: World;
  /** Each covers just the area that the task needs of it. */
  inputs: Record<string, Raster>;
  outputs: Record<string, Float32Array>;
  /** Arrays that last until the step ends. */
  borrow: Buffers['take'];
  state: WorldState;
  /** Evaluates one of the step's inputs at the given positions. */
  evaluateInput(input: string, out: Float32Array, at: Positions): Coroutine;
}

/** Gives a strip's part of an array. */
type Cut = (data: Float32Array) => Float32Array;

/** Calls `run` on strips of whole rows. */
function* inBatches(context: StepContext, run: (at: Positions, cut: Cut) => Coroutine | void): Coroutine {
  const { place } = context.task;
  for (const strip of split(place, place.width, Math.ceil(BATCH / place.width))) {
    const first = (strip.top - place.top) * place.width;
    const end = first + strip.width * strip.height;
    const cut = (data: Float32Array): Float32Array => data.subarray(first, end);
    yield* run(place.points ?? positionsOf(strip), cut) ?? [];
    for (const port of context.task.ports ?? Object.keys(context.outputs))
      makeFinite(cut(context.outputs[port]));
    yield end / (place.width * place.height);
  }
}

/** The parameters that have wires, each held within its limits. */
export function wiredParams(
  inputs: Record<string, Float32Array>,
  definition: NodeDefinition,
  borrow: Buffers['take'],
): Record<string, Float32Array> {
  const wired: Record<string, Float32Array> = {};
  for (const [name, data] of Object.entries(inputs)) {
    const param = definition.params[name];
    if (!param) continue;
    wired[name] = data;
    if (param.kind === 'number' && param.limits !== ANY_NUMBER)
      calculate('clamp', (wired[name] = borrow(data.length)), data, ...param.limits);
  }
  return wired;
}

function wiresOf({ inputs, borrow }: StepContext, definition: NodeDefinition): Record<string, Float32Array> {
  return wiredParams(
    mapValues(inputs, ({ data }) => data),
    definition,
    borrow,
  );
}

/** A probe's four sides, interpolated where they were not evaluated. */
function sidesOf({ task, inputs, borrow }: StepContext, definition: ProbeNode): Around {
  const offset = definition.offset(task.step.params);
  const sides = Object.entries(SIDES).map(([side, [east, south]]) => {
    if (!inputs.around) return [side, inputs[side].data];
    const data = borrow(inputs[definition.subject].data.length);
    resample(data, inputs.around, positionsOf(shifted(task.place, east * offset, south * offset)));
    return [side, data];
  });
  return Object.fromEntries(sides) as Around;
}

function* runFilter(context: StepContext, definition: FilterNode): Coroutine {
  const { task, world, inputs, outputs, borrow } = context;
  const { coarse } = task;
  const results = mapValues(outputs, (data) =>
    coarse ? { area: coarse, data: borrow(coarse.width * coarse.height) } : { area: task.place, data },
  );
  yield* definition.filter({
    params: task.step.params,
    seed: task.step.seed,
    world,
    inputs,
    outputs: results,
  });
  yield* inBatches(context, (at, cut) => {
    if (coarse) for (const port of Object.keys(outputs)) resample(cut(outputs[port]), results[port], at);
  });
}

function* runMove(context: StepContext, definition: MoveNode): Coroutine {
  const { task, world, inputs, outputs, borrow } = context;
  const wired = wiresOf(context, definition);
  const [[result], subject] = [Object.values(outputs), inputs[definition.subject]];
  const most = Math.min(result.length, BATCH + task.place.width);
  const [allXs, allYs] = [borrow(most), borrow(most)];
  yield* inBatches(context, (at, cut) => {
    const out = cut(result);
    const moved = { grid: false, xs: allXs.subarray(0, out.length), ys: allYs.subarray(0, out.length) };
    listPositions(at, 0, out.length, moved.xs, moved.ys);
    const params = { ...task.step.params, ...mapValues(wired, cut) };
    definition.move({ params, seed: task.step.seed, world, xs: moved.xs, ys: moved.ys });
    return subject ? resample(out, subject, moved) : context.evaluateInput(definition.subject, out, moved);
  });
}

/** Samples whose 16 lattice points are evaluated at once. */
const TAPPED = BATCH / 16;

/** An amplifier's smooth surface at one batch of positions. */
function* fitSurface(
  context: StepContext,
  { subject }: AmplifierNode,
  surface: SmoothSurface,
  at: Positions,
): Coroutine {
  if (context.inputs.lattice) return splineOfRaster(surface, context.inputs.lattice, at);
  const taps = tapPositions(at, surface.spacing);
  const heights = new Float32Array(taps.xs.length);
  for (let first = 0; first < heights.length; first += 16 * TAPPED) {
    const [out, xs, ys] = [heights, taps.xs, taps.ys].map((all) => all.subarray(first, first + 16 * TAPPED));
    yield* context.evaluateInput(subject, out, { grid: false, xs, ys });
  }
  splineOfTaps(surface, heights, at);
}

function runAmplifier(context: StepContext, definition: AmplifierNode): Coroutine {
  const { task, borrow } = context;
  const batchAt = batchesOf(context, definition);
  const most = Math.min(task.place.width * task.place.height, BATCH + task.place.width);
  const spare = SURFACE_PARTS.map(() => borrow(most));
  return inBatches(context, function* (at, cut) {
    const parts = spare.map((data) => data.subarray(0, countOf(at)));
    const surface = surfaceIn(parts, definition.spacing(task.step.params));
    yield* fitSurface(context, definition, surface, at);
    definition.amplify({ ...batchAt(at, cut), surface });
  });
}

type AnyBatch = Parameters<PointNode['evaluate']>[0];

/** Makes what a node is given for each strip. */
function batchesOf(context: StepContext, definition: NodeDefinition): (at: Positions, cut: Cut) => AnyBatch {
  const { task, world, outputs } = context;
  const wired = wiresOf(context, definition);
  const inputs = Object.fromEntries(
    Object.entries(context.inputs).filter(([name]) => name in definition.inputs),
  );
  return (at, cut) => ({
    at,
    params: { ...task.step.params, ...mapValues(wired, cut) },
    seed: task.step.seed,
    world,
    inputs: mapValues(inputs, ({ data }) => cut(data)),
    outputs: mapValues(outputs, cut),
    isRead: (port) => task.ports?.has(port) ?? true,
  });
}

export function runStep(context: StepContext, definition: NodeDefinition): Coroutine {
  if (definition.method === 'filter') return runFilter(context, definition);
  if (definition.method === 'amplifier') return runAmplifier(context, definition);
  if (isMove(definition)) return runMove(context, definition);
  const batchAt = batchesOf(context, definition);
  const around = definition.method === 'probe' ? sidesOf(context, definition) : {};
  return inBatches(context, (at, cut) => {
    const batch = batchAt(at, cut);
    if (definition.method === 'point') definition.evaluate(batch);
    else if (definition.method === 'world') definition.sample(batch, context.state);
    else definition.probe({ ...batch, around: mapValues(around, cut) as Around });
  });
}
