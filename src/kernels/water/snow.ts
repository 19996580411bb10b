// Snow, from height, slope and sun. The grid says how much lies; the terrain's own fine relief says exactly where.
import { gradient } from '../filters/stencils.ts';
import { calculate } from '../math/arithmetic.ts';
import { add, multiply } from '../math/operators.ts';
import { clamp, hypot, smoothstep } from '../math/scalar.ts';
import { asPart, type Coroutine } from '../runtime/coroutine.ts';
import type { Area } from '../sampling/area.ts';
import { extended, extendedAt } from '../sampling/extended.ts';
import type { Point } from '../sampling/field.ts';
import { blurred, sideOf } from '../sampling/grid.ts';

export interface SnowSettings {
  /** Heights: the snow line, the span over which snow thins out around it, and how deep it lies. */
  snowLine: number;
  softness: number;
  depth: number;
  /** Rise over run, in metres, at which half of the snow has slid off. */
  steepest: number;
  /** How far the line lies higher on slopes that face the sun, as a height; and the unit vector towards the sun. */
  melt: number;
  sun: [east: number, south: number];
  /** Height 1 in world widths. */
  verticalScale: number;
  wraps: boolean;
}

/** Grids over `area`. All but `lying` hold heights. */
export interface Snowpack {
  area: Area;
  wraps: boolean;
  depth: number;
  /** The terrain without its fine relief, and the usual size of that relief. */
  ground: Float32Array;
  relief: Float32Array;
  /** 0 where no snow lies, and 1 where all of it does. */
  lying: Float32Array;
  /** The top of the snow. Where there is little, it is below `ground`, and only gullies reach down to it. */
  surface: Float32Array;
}

/** Snow drifts over this distance, in world widths. */
const DRIFT = 0.008;
/** Radii in cells: of the blur that parts fine relief from the ground, and of the one that finds its usual size. */
const FINE = 3;
const NEIGHBOURHOOD = 9;
/** In world widths: the relief of ground that has none. */
const LEAST_RELIEF = 4e-6;
/** With this much snow lying, half of the ground is covered. Below `TRACE`, none is. */
const HALF_COVER = 0.45;
const TRACE = 0.04;
/** How far the snow's edge climbs the fine relief as `lying` goes from 0 to 1, and the edge's width, in usual sizes. */
const CLIMB = 5;
const EDGE = 0.15;
/** No gully holds snow deeper than this many times the depth. */
const DEEPEST = 4;

/** Snow falls above its line, slides off steep rock, and gathers in gullies, which it evens out. */
export function* laySnow(grid: Float32Array, settings: SnowSettings): Coroutine<Snowpack> {
  const { snowLine, softness, depth, steepest, melt, sun, verticalScale, wraps } = settings;
  const span = sideOf(grid) - 1;
  const { area, data: terrain } = extended(grid, Math.ceil(DRIFT * span) + 3 * FINE + NEIGHBOURHOOD, wraps);
  const blurBy = (data: Float32Array, cells: number, from: number): Coroutine<Float32Array> =>
    asPart(from, from + 0.15, blurred(data, cells / (area.width - 1)));
  const ground = yield* blurBy(terrain, FINE, 0);
  const drifted = yield* blurBy(ground, DRIFT * span, 0.15);
  const [lying, surface] = [new Float32Array(terrain.length), new Float32Array(terrain.length)];
  for (let at = 0; at < terrain.length; at++) surface[at] = Math.abs(terrain[at] - ground[at]);
  const relief = yield* blurBy(surface, NEIGHBOURHOOD, 0.3);
  calculate('add', relief, relief, LEAST_RELIEF / verticalScale);
  const [easts, souths, scale] = [gradient(ground, 'x'), gradient(ground, 'y'), verticalScale * span];
  const layRow = (first: number): void => {
    for (let at = first; at < first + area.width; at++) {
      const slope = scale * hypot(easts[at], souths[at]);
      const sunny = (-scale * (easts[at] * sun[0] + souths[at] * sun[1])) / hypot(1, slope);
      const hollow = drifted[at] - ground[at];
      const concavity = clamp((hollow * verticalScale * 8) / DRIFT, -1, 1);
      const aboveLine = ground[at] - melt * sunny + 0.25 * softness * concavity - snowLine;
      const share =
        smoothstep(-softness / 2, softness / 2, aboveLine) *
        smoothstep(1.5 * steepest, 0.5 * steepest, slope - 0.3 * steepest * concavity);
      const deep = Math.max(0, share - HALF_COVER) / (1 - HALF_COVER);
      lying[at] = share;
      surface[at] =
        ground[at] +
        relief[at] * CLIMB * Math.min(0, share - HALF_COVER) +
        deep * deep * (depth + clamp(hollow, -depth / 2, depth));
    }
  };
  for (let row = 0; row < area.height; row++) {
    layRow(row * area.width);
    if (row % 128 === 0) yield 0.45 + (0.4 * row) / area.height;
  }
  return { area, wraps, depth, ground, relief, lying, surface: yield* blurBy(surface, FINE, 0.85) };
}

/** `out` is the terrain under its snow, and `cover` is 1 where that lies. */
export function snowAt(
  pack: Snowpack,
  at: Point,
  terrain: number,
  mask: number,
): Record<'out' | 'cover', number> {
  'use float64';
  const read = (data: Float32Array): number => extendedAt({ area: pack.area, data }, at, pack.wraps);
  const share = read(pack.lying);
  if (share <= TRACE) return { out: add(terrain, 0), cover: 0 };
  const relief = read(pack.relief);
  const buried = read(pack.surface) - terrain;
  const dusted = read(pack.ground) - terrain + relief * CLIMB * (share - HALF_COVER);
  const within = (buried > dusted ? buried : dusted) / (EDGE * Math.abs(relief) + 1e-30);
  const limit = ((share - TRACE) * CLIMB) / EDGE;
  const deepest = DEEPEST * pack.depth * clamp((share - TRACE) / (HALF_COVER - TRACE), 0, 1);
  return {
    out: add(multiply(clamp(buried, 0, deepest), mask), terrain),
    cover: multiply(smoothstep(0, 1, within < limit ? within : limit), mask),
  };
}
