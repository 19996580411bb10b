// A simulated grid as ground that is crisp at any zoom: a spline through its heights, pushed about so that no trace of
// the grid is left, with sharp crests, gullies on its slopes, and its streams cut as lines.
'use float64';
import { float32 } from '../../language/intrinsics.ts';
import { displace, limit, remap } from '../math/operators.ts';
import { clamp, hypot, lerp, smoothstep } from '../math/scalar.ts';
import { noiseAt } from '../noise/fractal.ts';
import { hashPair } from '../random/hash.ts';
import type { Raster } from '../sampling/area.ts';
import type { Point } from '../sampling/field.ts';
import { bilinearAt, sideOf } from '../sampling/grid.ts';
import { wrapped } from '../sampling/positions.ts';
import { rasterSplineAt } from '../sampling/spline.ts';
import { riverAt, type RiverNetwork } from '../water/network.ts';
import { gulliesAt, headroomOf, type GullySettings } from './gullies.ts';

/** Plain data, for a world node's state. */
export interface Ground {
  /** The grid's heights, with a margin. */
  heights: Raster;
  /** On the grid, 0..1: how far the ground is sediment. */
  loose: Float32Array;
  rivers?: RiverNetwork;
  wraps: boolean;
}

export interface GroundSettings extends Omit<GullySettings, 'frequency' | 'floors' | 'spacing' | 'wraps'> {
  /** Of the gullies, against the usual. */
  depth: number;
  /** As in GullyControls. */
  rock: number;
  seaLevel: number;
}

export interface GroundSample {
  /** Where on the grid it was read, in world widths. */
  read: Point;
  height: number;
  /** The part of the height that is finer than the grid. */
  relief: number;
  /** On `flowScale`. */
  flow: number;
  creases: number;
  ridges: number;
  loose: number;
  /** 0..1: steep, bare ground. */
  rock: number;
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

/** Moves a position within the world, and then by noise, which `shift` has in cells. Rivers and ground move alike, so water still drains. */
function push(given: Point, span: number, wraps: boolean, seed: number): Record<'read' | 'shift', Point> {
  const at = wraps ? wrapped(given) : given;
  const settings = {
    frequency: span / PUSH_CELLS,
    octaves: 4,
    gain: 0.45,
    lacunarity: 2,
    fractal: 'fbm',
  } as const;
  const [east, south] = [0, 1].map((axis) =>
    noiseAt(at, { name: 'perlin', periodic: wraps }, settings, hashPair(seed, axis)),
  );
  const pushed = (place: number, noise: number): number =>
    limit(displace(place, noise, PUSH / span), -1 / span, 1 + 1 / span);
  return {
    read: { x: pushed(at.x, east), y: pushed(at.y, south) },
    shift: { x: remap(east, 0, 1, -PUSH, PUSH), y: remap(south, 0, 1, -PUSH, PUSH) },
  };
}

export function groundAt(ground: Ground, at: Point, settings: GroundSettings): GroundSample {
  const { wraps, rivers } = ground;
  const span = sideOf(ground.loose) - 1;
  const { read, shift } = push(at, span, wraps, settings.seed);
  const surface = rasterSplineAt(ground.heights, read);
  // Scree is smooth, so there the push is taken back along the slope. Its gullies are shallow, and it is not rock.
  const sediment = bilinearAt(ground.loose, read);
  const smooth = float32(
    surface.height - SMOOTH_SCREE * sediment * (surface.slopeX * shift.x + surface.slopeY * shift.y),
  );

  const river = rivers ? riverAt(rivers, read) : { flow: 0, clearance: 1, bed: 0 };
  const away = rivers ? clamp(river.clearance * (span / rivers.reach), 0, 1) : 1;
  const controls = {
    depth: settings.depth * (1 - 0.8 * sediment),
    rock: settings.rock - 2.5 * sediment,
    headroom: headroomOf(smooth, settings.seaLevel),
    // Distances are known only within the reach, so they are stretched to go on from there.
    clearance: away / (1.001 - away * away),
  };
  const frequency = Math.max(1, Math.round(span / GULLY_CELLS));
  const { relief, crest, creases, ridges, loose } = gulliesAt(at, surface, controls, {
    ...settings,
    frequency,
    floors: rivers ? 0.34 : 1,
    spacing: 1 / span,
    wraps,
  });

  // The share of the slope's own height: 0 in a stream, with a kink at its banks.
  const banks = float32(1 - (1 - away) * (1 - away) * (1 - away));
  const slope = smooth + crest + relief;
  const incision = CHANNEL_DEPTH * settings.steepest * Math.min(1, settings.depth);
  const channel = river.flow > LEAST_CHANNEL ? incision * smoothstep(LEAST_CHANNEL, 1, river.flow) : 0;
  const height = float32((banks < 1 ? lerp(river.bed, slope, banks) : slope) - channel);
  // Ribs break through the soil on gentler ground than their gullies do.
  const steepness = Math.min((span / settings.steepest) * hypot(surface.slopeX, surface.slopeY), 1.3);
  const rock = smoothstep(0.85, 1.15, steepness + 0.5 * (ridges - creases - loose));
  const flow = Math.max(river.flow, CREASE_FLOW * creases);
  return { read, height, relief: float32(height - smooth), flow, creases, ridges, loose, rock };
}
