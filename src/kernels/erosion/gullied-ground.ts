// A simulated grid as ground that is crisp at any zoom: a spline through its heights, pushed about so that no trace of
// the grid is left, with sharp crests, gullies on its slopes, and its streams cut as lines.
import { calculate } from '../math/arithmetic.ts';
import { clamp, hypot, smoothstep } from '../math/scalar.ts';
import { fractalNoise } from '../noise/fractal.ts';
import { hashPair } from '../random/hash.ts';
import type { Raster } from '../sampling/area.ts';
import { listPositions, valueAt, type Positions, type Value } from '../sampling/field.ts';
import { bilinear, sideOf } from '../sampling/grid.ts';
import { countOf } from '../sampling/positions.ts';
import { splineOfRaster, SURFACE_PARTS, surfaceIn, type SmoothSurface } from '../sampling/spline.ts';
import { sampleRivers, type RiverNetwork } from '../water/network.ts';
import { carveGullies, headroomOf, type GullySettings } from './gullies.ts';

/** Plain data, for a world node's state. */
export interface Ground {
  /** The grid's heights, with a margin. */
  heights: Raster;
  /** On the grid, 0..1: how far the ground is sediment. */
  loose: Float32Array;
  rivers?: RiverNetwork;
  wraps: boolean;
}

export interface GroundSettings extends Omit<GullySettings, 'frequency' | 'floors' | 'wraps'> {
  /** Of the gullies, against the usual. */
  depth: number;
  /** As in GullyControls. */
  rock: Value;
  seaLevel: number;
}

/** Its arrays last until the next call. */
export interface GroundSamples {
  /** Where on the grid each sample was read, in world widths. */
  xs: Float32Array;
  ys: Float32Array;
  heights: Float32Array;
  /** The part of the heights that is finer than the grid. */
  relief: Float32Array;
  /** On `flowScale`. */
  flow: Float32Array;
  creases: Float32Array;
  ridges: Float32Array;
  loose: Float32Array;
  /** 0..1: steep, bare ground. */
  rock: Float32Array;
}

/** Samples beyond the world's edge: one that positions are pushed into, and the spline's two. */
export const GROUND_MARGIN = 4;
/** Cells across the widest gullies: the narrowest valley that a simulation holds. */
const GULLY_CELLS = 4;
/** How far the grid is pushed at most, and the longest wavelength of that, in cells. */
const [PUSH, PUSH_CELLS] = [0.9, 3];
/** The share of the push's bumps that sediment loses. */
const SMOOTH_SCREE = 0.75;
/** Of the largest river, as the run in world widths over which the steepest gullied ground would fall as far. */
const CHANNEL_DEPTH = 0.0004;
/** The flow from which a stream has a trench. A narrower one would be a row of pits in a small map. */
const LEAST_CHANNEL = 0.33;
/** The flow of a gully's crease, which is less than that of any stream. */
const CREASE_FLOW = 0.2;

const STEPS = ['shiftX', 'shiftY', 'depth', 'clearance', 'bed', 'banks', 'crest'] as const;
const ARRAYS = [
  'xs',
  'ys',
  'heights',
  'relief',
  'flow',
  'creases',
  'ridges',
  'loose',
  'rock',
  ...STEPS,
] as const;
type Work = Record<(typeof ARRAYS)[number], Float32Array>;

/** Kept from call to call, since fresh memory would cost a tenth of all the work. A thread runs one call at a time. */
let spare: Float32Array[] = [];
let spareSediment = new Float64Array(0);

function takeArrays(length: number): { work: Work; parts: Float32Array[]; sediment: Float64Array } {
  if (spare.length === 0 || spareSediment.length < length) {
    spare = [...ARRAYS, ...SURFACE_PARTS].map(() => new Float32Array(length));
    spareSediment = new Float64Array(length);
  }
  const arrays = spare.map((data) => data.subarray(0, length));
  return {
    work: Object.fromEntries(ARRAYS.map((name, slot) => [name, arrays[slot]])) as Work,
    parts: arrays.slice(ARRAYS.length),
    sediment: spareSediment.subarray(0, length),
  };
}

/**
 * Moves the positions within the world, and then by noise, which `shifts` holds for each axis, in cells. Rivers and
 * ground move alike, so water still drains.
 */
function push(
  { xs, ys }: Positions,
  shifts: readonly Float32Array[],
  given: Positions,
  span: number,
  wraps: boolean,
  seed: number,
): void {
  const inWorld = (place: number): number => (wraps ? place - Math.floor(place) : place);
  const at = wraps ? { grid: given.grid, xs: given.xs.map(inWorld), ys: given.ys.map(inWorld) } : given;
  listPositions(at, 0, xs.length, xs, ys);
  const settings = {
    frequency: span / PUSH_CELLS,
    octaves: 4,
    gain: 0.45,
    lacunarity: 2,
    fractal: 'fbm',
  } as const;
  for (const [axis, places] of [xs, ys].entries()) {
    const noise = shifts[axis];
    fractalNoise(noise, at, { name: 'perlin', periodic: wraps }, settings, hashPair(seed, axis));
    calculate('displace', places, places, noise, PUSH / span);
    calculate('remap', noise, noise, 0, 1, -PUSH, PUSH);
    calculate('clamp', places, places, -1 / span, 1 + 1 / span);
  }
}

// Each loop has a function of its own, since V8 stops inlining in a long one.

function readSediment(out: Float64Array, { loose }: Ground, xs: Float32Array, ys: Float32Array): void {
  const side = sideOf(loose);
  for (let index = 0; index < xs.length; index++)
    out[index] = bilinear(loose, side, xs[index] * (side - 1), ys[index] * (side - 1));
}

/** Scree is smooth, so there the push is taken back along the slope. Its gullies are shallow, and it is not rock. */
function coverWithSediment(
  { depth, rock, shiftX, shiftY }: Work,
  { height, slopeX, slopeY }: SmoothSurface,
  sediment: Float64Array,
  { depth: usual, rock: rockiness }: GroundSettings,
): void {
  for (let index = 0; index < depth.length; index++) {
    const pushedUp = slopeX[index] * shiftX[index] + slopeY[index] * shiftY[index];
    height[index] -= SMOOTH_SCREE * sediment[index] * pushedUp;
    depth[index] = usual * (1 - 0.8 * sediment[index]);
    rock[index] = valueAt(rockiness, index) - 2.5 * sediment[index];
  }
}

/** From the distances in `clearance`, which become those that the gullies keep. */
function shapeBanks({ banks, clearance }: Work, perReach: number): void {
  for (let index = 0; index < banks.length; index++) {
    const away = clamp(clearance[index] * perReach, 0, 1);
    // The share of the slope's own height: 0 in a stream, with a kink at its banks.
    banks[index] = 1 - (1 - away) * (1 - away) * (1 - away);
    // Distances are known only within the reach, so they are stretched to go on from there.
    clearance[index] = away / (1.001 - away * away);
  }
}

function cutChannels(
  { heights, relief, crest, banks, bed, flow }: Work,
  smooth: Float32Array,
  incision: number,
): void {
  for (let index = 0; index < heights.length; index++) {
    const share = banks[index];
    const slope = smooth[index] + crest[index] + relief[index];
    const channel = flow[index] > LEAST_CHANNEL ? incision * smoothstep(LEAST_CHANNEL, 1, flow[index]) : 0;
    heights[index] = (share < 1 ? bed[index] + (slope - bed[index]) * share : slope) - channel;
    relief[index] = heights[index] - smooth[index];
  }
}

/** Ribs break through the soil on gentler ground than their gullies do. */
function bareRock(
  { rock, ridges, creases, loose }: Work,
  { slopeX, slopeY }: SmoothSurface,
  perSteepest: number,
): void {
  for (let index = 0; index < rock.length; index++) {
    const steepness = Math.min(perSteepest * hypot(slopeX[index], slopeY[index]), 1.3);
    rock[index] = smoothstep(0.85, 1.15, steepness + 0.5 * (ridges[index] - creases[index] - loose[index]));
  }
}

function addCreases({ flow, creases }: Work): void {
  for (let index = 0; index < flow.length; index++)
    flow[index] = Math.max(flow[index], CREASE_FLOW * creases[index]);
}

/** `rock` and `flow` are filled only if they are wanted. */
export function sampleGround(
  ground: Ground,
  at: Positions,
  settings: GroundSettings,
  isWanted: (mask: 'rock' | 'flow') => boolean,
): GroundSamples {
  const { wraps, rivers } = ground;
  const [span, count] = [sideOf(ground.loose) - 1, countOf(at)];
  const { work, parts, sediment } = takeArrays(count);
  const { xs, ys, depth, rock, clearance } = work;
  const pushed = { grid: false, xs, ys };
  push(pushed, [work.shiftX, work.shiftY], at, span, wraps, settings.seed);
  const surface = surfaceIn(parts, 1 / span);
  splineOfRaster(surface, ground.heights, pushed);
  readSediment(sediment, ground, xs, ys);
  coverWithSediment(work, surface, sediment, settings);
  if (rivers) sampleRivers(rivers, xs, ys, count, work);
  else {
    work.flow.fill(0);
    clearance.fill(1);
  }
  shapeBanks(work, rivers ? span / rivers.reach : 1);

  const headroom = headroomOf(work.heights, surface.height, settings.seaLevel);
  const frequency = Math.max(1, Math.round(span / GULLY_CELLS));
  carveGullies(
    work,
    at,
    surface,
    { depth, rock, headroom, clearance },
    { ...settings, frequency, floors: rivers ? 0.34 : 1, wraps },
  );
  cutChannels(work, surface.height, CHANNEL_DEPTH * settings.steepest * Math.min(1, settings.depth));
  if (isWanted('rock')) bareRock(work, surface, span / settings.steepest);
  if (isWanted('flow')) addCreases(work);
  return work;
}
