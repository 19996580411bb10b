// How the erosion nodes carry their work on below their grid, so that it holds at any resolution.
import type { Sample, WorldState } from '../../src/graph/definition.ts';
import { gridParam, number } from '../../src/graph/params.ts';
import { GROUND_MARGIN, groundAt, type Ground } from '../../src/kernels/erosion/gullied-ground.ts';
import { keepBedsOnGround } from '../../src/kernels/erosion/stream-beds.ts';
import { extent } from '../../src/kernels/math/arithmetic.ts';
import { add, blend, least, multiply, remap } from '../../src/kernels/math/operators.ts';
import { clamp, lerp, smoothstep } from '../../src/kernels/math/scalar.ts';
import { percentilesOf } from '../../src/kernels/measures/percentiles.ts';
import { gridAt } from '../../src/kernels/sampling/catmull-rom.ts';
import { extended } from '../../src/kernels/sampling/extended.ts';
import { bilinearAt } from '../../src/kernels/sampling/grid.ts';
import { traceRivers } from '../../src/kernels/water/network.ts';
import { float32 } from '../../src/language/intrinsics.ts';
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
  'use float64';
  return (resolution - 1) / 4;
}

/** A hardness of 0.5 leaves it to the slope which ground is rock. */
export function rockOf(hardness: number, isWired: boolean | undefined): number {
  'use float64';
  // The two round differently, and both are released.
  return isWired ? remap(hardness, 0, 1, -1.5, 1.5) : 3 * hardness - 1.5;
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

/** The state that `erodedAt` takes. */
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

type ErodedSample = Sample<{ in: unknown }, Record<'detail' | 'hardness' | 'mask', number>>;

/** The eroded ground, but the input with its own detail wherever the mask or the process has left that alone. */
export function erodedAt(
  { at, inputs, params, wired, seed, world }: ErodedSample,
  state: Eroded,
): Record<'out' | 'wear' | 'deposits' | 'flow' | 'rock', number> {
  'use float64';
  const ground = groundAt(state.ground, at, {
    depth: params.detail,
    rock: rockOf(params.hardness, wired.hardness),
    finest: finestFor(CRISP_UP_TO.default),
    gentlest: slopeInHeights(2, world),
    steepest: slopeInHeights(STEEPEST_GULLIES, world),
    variety: 1,
    seaLevel: world.seaLevel,
    seed,
  });
  const { read, loose, flow, rock } = ground;
  let { height, relief, creases, ridges } = ground;
  if (state.kept) {
    const kept = float32(smoothstep(0, 1, bilinearAt(state.kept, read)));
    height = blend(height, add(gridAt(state.change, at), inputs.in), kept);
    relief = blend(relief, 0, kept);
    creases = blend(creases, 0, kept);
    ridges = blend(ridges, 0, kept);
  }
  // The gullies are slight beside the valleys, but they are where the wear shows close up.
  const worn = clamp(-(bilinearAt(state.change, read) + relief) / state.fullWear, 0, 1) * (1 - 0.6 * ridges);
  const wear = worn + (1 - worn) * 0.5 * creases;
  // Ribs of rock stand out of thin sediment, which gives it a crisp edge.
  const thickness = bilinearAt(state.deposits, read);
  const buried =
    thickness < TRACE ? (thickness / TRACE) * THIN : lerp(THIN, 1, (thickness - TRACE) / (1 - TRACE));
  // The simulation has allowed for the mask, but on its grid. This keeps an edge as sharp as it was drawn.
  const inside = least(multiply(params.mask, 8), 1);
  return {
    out: state.complete ? height : blend(inputs.in, height, inside),
    wear: multiply(wear, inside),
    deposits: multiply(buried * loose, inside),
    flow,
    rock,
  };
}
