// How the erosion nodes carry their work on below their grid, so that it holds at any resolution.
import type { Batch, WorldState } from '../../src/graph/definition.ts';
import { gridParam, number } from '../../src/graph/params.ts';
import {
  GROUND_MARGIN,
  sampleGround,
  type Ground,
  type GroundSamples,
} from '../../src/kernels/erosion/gullied-ground.ts';
import { keepBedsOnGround } from '../../src/kernels/erosion/stream-beds.ts';
import { calculate, extent } from '../../src/kernels/math/arithmetic.ts';
import { clamp, lerp, smoothstep } from '../../src/kernels/math/scalar.ts';
import { percentilesOf } from '../../src/kernels/measures/percentiles.ts';
import { extended } from '../../src/kernels/sampling/extended.ts';
import type { Value } from '../../src/kernels/sampling/field.ts';
import { bilinear, sideOf } from '../../src/kernels/sampling/grid.ts';
import { resampleWorld } from '../../src/kernels/sampling/resample.ts';
import { traceRivers } from '../../src/kernels/water/network.ts';
import { slopeInHeights } from '../changes.ts';

export const GULLY_DEPTH = number({
  label: 'Detail',
  help: 'The depth of the gullies and crags that are finer than the grid. At 0 the slopes are smooth close up.',
  default: 1,
  limits: [0, 4],
  slider: [0, 2],
});

export const CRISP_UP_TO = {
  ...gridParam(
    32769,
    'The detail is crisp in a map of up to this resolution. Raising it adds finer gullies, and takes longer.',
    [3, 1_048_577],
  ),
  label: 'Crisp up to',
  role: undefined,
  slider: [1025, 131_073] as const,
};

/** Degrees. On steeper ground, gullies get no deeper. */
export const STEEPEST_GULLIES = 40;

/** The frequency of gullies that are four samples wide. */
export function finestFor(resolution: number): number {
  return (resolution - 1) / 4;
}

/** A hardness of 0.5 leaves it to the slope which ground is rock. */
export function rockOf(hardness: Value): Value {
  if (typeof hardness === 'number') return 3 * hardness - 1.5;
  const rock = new Float32Array(hardness.length);
  calculate('remap', rock, hardness, 0, 1, -1.5, 1.5);
  return rock;
}

/** What a simulation made, on its grid. */
export interface Simulated {
  heights: Float32Array;
  /** Those less the input. */
  change: Float32Array;
  /** 0..1: where the input's own fine detail stays, since the ground was left alone. */
  kept: Float32Array;
  /** 0..1: how far the ground is sediment, which gets no gullies. */
  loose: Float32Array;
  /** The mask of that name. */
  deposits: Float32Array;
  /** Where water goes on the final surface, if there are streams to draw. */
  streams?: { routes: Parameters<typeof traceRivers>[0]; areas: Float32Array };
  wraps: boolean;
}

export type Eroded = WorldState &
  Pick<Simulated, 'change' | 'deposits'> & { ground: Ground; kept?: Float32Array; fullWear: number };

/** Cells that must drain through one for its stream to be drawn as a line. The gullies stand for those that are smaller. */
const LEAST_STREAM = 24;
/** In world widths: a river that drains a tenth of the world, and the least that shows at 8193. */
const [RIVER_WIDTH, LEAST_WIDTH] = [0.002, 0.0002];

/** The deposits mask rises to THIN within the first TRACE of the thickness, so that a fan has an edge. */
const [TRACE, THIN] = [0.04, 0.35];

/** The state that `sampleEroded` takes. */
export function erodedState({ heights, change, kept, loose, deposits, streams, wraps }: Simulated): Eroded {
  const rivers =
    streams &&
    traceRivers(streams.routes, streams.areas, heights, {
      leastArea: LEAST_STREAM,
      width: RIVER_WIDTH,
      leastWidth: LEAST_WIDTH,
    });
  if (rivers) keepBedsOnGround(rivers, heights);
  return {
    ground: { heights: extended(heights, GROUND_MARGIN, wraps), loose, rivers, wraps },
    change,
    deposits,
    kept: extent(kept)[1] > 0 ? kept : undefined,
    // All but the deepest 2% of the wear lies within 0..1.
    fullWear: Math.max(-percentilesOf(change)(0.02), -extent(change)[0] / 20, 1e-6),
  };
}

interface Params {
  detail: number;
  hardness: Value;
  mask: Value;
}

type ErodedBatch = Pick<Batch<object, object, Params>, 'at' | 'params' | 'seed' | 'world' | 'isRead'> & {
  inputs: { in: Float32Array };
  outputs: Record<'out' | 'wear' | 'deposits', Float32Array> & Partial<Record<'flow' | 'rock', Float32Array>>;
};

/** Fills `out` from a grid, read where the ground was. */
function follow(
  out: Float32Array,
  grid: Float32Array,
  { xs, ys }: GroundSamples,
  finish: (value: number, index: number) => number,
): void {
  const side = sideOf(grid);
  for (let index = 0; index < out.length; index++)
    out[index] = finish(bilinear(grid, side, xs[index] * (side - 1), ys[index] * (side - 1)), index);
}

/** The eroded ground, but the input with its own detail wherever the mask or the process has left that alone. */
export function sampleEroded(
  { at, inputs, outputs, params, seed, world, isRead }: ErodedBatch,
  state: Eroded,
): void {
  const { out, flow, rock, wear, deposits } = outputs;
  const samples = sampleGround(
    state.ground,
    at,
    {
      depth: params.detail,
      rock: rockOf(params.hardness),
      finest: finestFor(CRISP_UP_TO.default),
      gentlest: slopeInHeights(2, world),
      steepest: slopeInHeights(STEEPEST_GULLIES, world),
      variety: 1,
      seaLevel: world.seaLevel,
      seed,
    },
    isRead,
  );
  const { heights, relief, creases, ridges, loose } = samples;
  out.set(heights);
  if (state.kept) {
    // `wear` and `deposits` are free until they are filled.
    follow(wear, state.kept, samples, (kept) => smoothstep(0, 1, kept));
    resampleWorld(deposits, state.change, at);
    calculate('add', deposits, deposits, inputs.in);
    calculate('blend', out, out, deposits, wear);
    for (const fine of [relief, creases, ridges]) calculate('blend', fine, fine, 0, wear);
  }
  if (flow && isRead('flow')) flow.set(samples.flow);
  if (rock && isRead('rock')) rock.set(samples.rock);
  // The gullies are slight beside the valleys, but they are where the wear shows close up.
  const worn = (change: number, index: number): number => {
    const share = clamp(-(change + relief[index]) / state.fullWear, 0, 1) * (1 - 0.6 * ridges[index]);
    return share + (1 - share) * 0.5 * creases[index];
  };
  if (isRead('wear')) follow(wear, state.change, samples, worn);
  // Ribs of rock stand out of thin sediment, which gives it a crisp edge.
  const buried = (share: number, index: number): number =>
    share < TRACE
      ? (share / TRACE) * THIN * loose[index]
      : lerp(THIN, 1, (share - TRACE) / (1 - TRACE)) * loose[index];
  if (isRead('deposits')) follow(deposits, state.deposits, samples, buried);
  if (params.mask === 1) return;
  // The simulation has allowed for the mask, but on its grid. This keeps an edge as sharp as it was drawn.
  const inside = samples.flow;
  calculate('multiply', inside, params.mask, 8);
  calculate('minimum', inside, inside, 1);
  calculate('blend', out, inputs.in, out, inside);
  for (const name of ['wear', 'deposits'] as const)
    if (isRead(name)) calculate('multiply', outputs[name], outputs[name], inside);
}
