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
import { splineOfRaster, SURFACE_PARTS, surfaceIn } from '../sampling/spline.ts';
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

/** Kept from call to call, since fresh memory would cost a tenth of all the work. A thread runs one call at a time. */
let spare: Float32Array[] = [];

function takeArrays(count: number, length: number): Float32Array[] {
  if (spare.length < count || spare[0].length < length)
    spare = Array.from({ length: count }, () => new Float32Array(length));
  return spare.map((data) => data.subarray(0, length));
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

export function sampleGround(ground: Ground, at: Positions, settings: GroundSettings): GroundSamples {
  const { wraps, rivers } = ground;
  const [side, count] = [sideOf(ground.loose), countOf(at)];
  const span = side - 1;
  const [
    xs,
    ys,
    depth,
    rock,
    headroom,
    relief,
    crest,
    creases,
    ridges,
    loose,
    flow,
    clearance,
    bed,
    banks,
    shiftX,
    shiftY,
    ...parts
  ] = takeArrays(16 + SURFACE_PARTS.length, count);
  const pushed = { grid: false, xs, ys };
  push(pushed, [shiftX, shiftY], at, span, wraps, settings.seed);
  const surface = surfaceIn(parts, 1 / span);
  splineOfRaster(surface, ground.heights, pushed);
  if (rivers) sampleRivers(rivers, xs, ys, count, { flow, clearance, bed });
  const perReach = rivers ? span / rivers.reach : 0;
  for (let index = 0; index < count; index++) {
    const sediment = bilinear(ground.loose, side, xs[index] * span, ys[index] * span);
    // Scree is smooth, so there the push is taken back along the slope.
    const pushedUp = surface.slopeX[index] * shiftX[index] + surface.slopeY[index] * shiftY[index];
    surface.height[index] -= SMOOTH_SCREE * sediment * pushedUp;
    const away = rivers ? clamp(clearance[index] * perReach, 0, 1) : 1;
    // The share of the slope's own height: 0 in a stream, with a kink at its banks.
    banks[index] = 1 - (1 - away) * (1 - away) * (1 - away);
    // Distances are known only within the reach, so they are stretched to go on from there.
    clearance[index] = away / (1.001 - away * away);
    depth[index] = settings.depth * (1 - 0.8 * sediment);
    rock[index] = valueAt(settings.rock, index) - 2.5 * sediment;
  }
  headroomOf(headroom, surface.height, settings.seaLevel);
  const frequency = Math.max(1, Math.round(span / GULLY_CELLS));
  carveGullies(
    { relief, crest, creases, ridges, loose },
    at,
    surface,
    { depth, rock, headroom, clearance },
    { ...settings, frequency, floors: rivers ? 0.34 : 1, wraps },
  );

  const incision = CHANNEL_DEPTH * settings.steepest * Math.min(1, settings.depth);
  const [heights, perSteepest] = [headroom, span / settings.steepest];
  for (let index = 0; index < count; index++) {
    const smooth = surface.height[index];
    const share = banks[index];
    const slope = smooth + crest[index] + relief[index];
    const channel = rivers ? incision * smoothstep(LEAST_CHANNEL, 1, flow[index]) : 0;
    heights[index] = (share < 1 ? bed[index] + (slope - bed[index]) * share : slope) - channel;
    relief[index] = heights[index] - smooth;
    // Ribs break through the soil on gentler ground than their gullies do.
    const steepness = perSteepest * hypot(surface.slopeX[index], surface.slopeY[index]);
    rock[index] = smoothstep(
      0.85,
      1.15,
      Math.min(steepness, 1.3) + 0.5 * (ridges[index] - creases[index] - loose[index]),
    );
    flow[index] = Math.max(rivers ? flow[index] : 0, CREASE_FLOW * creases[index]);
  }
  return { xs, ys, heights, relief, flow, creases, ridges, loose, rock };
}
