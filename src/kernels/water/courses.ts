// The courses of a drainage's streams, as smooth lines.
import { hypot, lerp } from '../math/scalar.ts';
import { hashPair, signedUnit } from '../random/hash.ts';
import type { Drainage } from './drainage.ts';

/** On a map that `wraps`, the last row and column repeat the first. */
export type Routes = Pick<Drainage, 'side' | 'receivers' | 'order'> & { wraps: boolean };

/** Where a course runs, in cells, and what it carries there. */
export interface Station {
  x: number;
  y: number;
  bed: number;
  halfWidth: number;
  flow: number;
}

/** A cell of a stream. */
export interface Stretch extends Station {
  cell: number;
  /** Cells from the furthest source. */
  run: number;
  /** The next one downstream, which an outlet lacks, and the largest of those that drain into this. */
  down?: Stretch;
  up?: Stretch;
}

/** Each pass adds half a cell squared to the variance of a Gaussian along the stream. */
const SMOOTHING_PASSES = 5;
/** The largest turn from one segment to the next, in radians. */
const SHARPEST_TURN = 0.14;
const MOST_PIECES = 6;
/** Cells from its source at which a stream has its full size. */
const TAPER = 3;
/** A wide river keeps a stretch for each so many half widths of its length. */
const SPACING = 0.75;

/** Against a river that drains a tenth of the world. Width goes with the root of discharge (Leopold and Maddock 1953). */
export function widthOf(share: number): number {
  return Math.sqrt(10 * share);
}

/** 0 at a source, and soon 1. */
export function taperOf({ run }: Stretch): number {
  return Math.min(1, run / TAPER);
}

/** The shorter way from one coordinate to another, on a map that repeats every `period` cells or, at 0, never. */
export function stepBetween(from: number, to: number, period: number): number {
  const step = to - from;
  return period > 0 && 2 * Math.abs(step) > period ? step - Math.sign(step) * period : step;
}

/** The cells with at least `leastArea`, each after the one that it drains to. No bed lies above one upstream of it. */
export function findStretches(
  { side, receivers, order, wraps }: Routes,
  areas: Float32Array,
  beds: Float32Array,
  leastArea: number,
): Stretch[] {
  const places = new Int32Array(order.length).fill(-1);
  const stretches: Stretch[] = [];
  for (let rank = 0; rank < order.length; rank++) {
    const cell = order[rank];
    if (!(areas[cell] >= leastArea)) continue;
    const [x, y] = [cell % side, Math.floor(cell / side)];
    if (wraps && Math.max(x, y) === side - 1) continue;
    const place = places[receivers[cell]];
    const down = place < 0 ? undefined : stretches[place];
    const stretch = { x, y, bed: beds[cell], halfWidth: 0, flow: 0, cell, run: 0, down, up: undefined };
    if (down && (!down.up || areas[cell] > areas[down.up.cell])) down.up = stretch;
    places[cell] = stretches.push(stretch) - 1;
  }
  for (const { bed, run, down } of stretches.toReversed()) {
    if (!down) continue;
    down.bed = Math.min(down.bed, bed);
    down.run = Math.max(down.run, run + 1);
  }
  return stretches;
}

/** Leaves out stretches where a river is many cells wide, so that its bends and its cost go by its width and not by the grid. */
export function thinCourses(stretches: Stretch[]): Stretch[] {
  const skipped = new Map<Stretch | undefined, number>();
  for (const stretch of stretches.toReversed()) {
    const count = (skipped.get(stretch.up) ?? 0) + 1;
    if (stretch.up && stretch.down && count + 1 <= SPACING * stretch.halfWidth) skipped.set(stretch, count);
  }
  const kept = stretches.filter((stretch) => !skipped.has(stretch));
  for (const stretch of kept) {
    while (stretch.down && skipped.has(stretch.down)) stretch.down = stretch.down.down;
    while (stretch.up && skipped.has(stretch.up)) stretch.up = stretch.up.up;
  }
  return kept;
}

/** Moves each stretch at random, by up to so many cells, so that no stream runs straight along a row of the grid. */
export function jitterCourses(stretches: Stretch[], cells: number): void {
  for (const stretch of stretches) {
    if (!stretch.down) continue;
    stretch.x += cells * signedUnit(hashPair(stretch.cell, 1));
    stretch.y += cells * signedUnit(hashPair(stretch.cell, 2));
  }
}

/** Takes the grid's stairs out. Sources and outlets stay, and a tributary does not pull its river aside. */
export function smoothCourses(stretches: Stretch[], period: number): void {
  const moves = new Float64Array(2 * stretches.length);
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) {
    stretches.forEach(({ x, y, up, down }, index) => {
      if (!up || !down) return;
      moves[2 * index] = (stepBetween(x, up.x, period) + stepBetween(x, down.x, period)) / 4;
      moves[2 * index + 1] = (stepBetween(y, up.y, period) + stepBetween(y, down.y, period)) / 4;
    });
    stretches.forEach((stretch, index) => {
      stretch.x += moves[2 * index];
      stretch.y += moves[2 * index + 1];
    });
  }
}

function between(from: Station, to: Station, share: number): Station {
  return {
    x: lerp(from.x, to.x, share),
    y: lerp(from.y, to.y, share),
    bed: lerp(from.bed, to.bed, share),
    halfWidth: lerp(from.halfWidth, to.halfWidth, share),
    flow: lerp(from.flow, to.flow, share),
  };
}

/** The station's copy on the same side of the map's edge as `other`, and with the width and flow of `size`. */
function beside(
  { x, y, bed }: Station,
  other: Station,
  period: number,
  { halfWidth, flow }: Station,
): Station {
  return {
    x: other.x + stepBetween(other.x, x, period),
    y: other.y + stepBetween(other.y, y, period),
    bed,
    halfWidth,
    flow,
  };
}

/** Halfway to the next stretch. A tributary keeps its own size, or it would bulge from its river's side. */
function mouthOf(stretch: Stretch, period: number): Station {
  const { down } = stretch;
  if (!down) return stretch;
  return between(stretch, beside(down, stretch, period, down.up === stretch ? down : stretch), 0.5);
}

/**
 * Calls `draw` with the ends of each segment. Through each stretch runs a parabola from its donor's mouth to its own, so
 * a stream is a quadratic B-spline, and a tributary joins its river at a tangent.
 */
export function drawCourses(
  stretches: Stretch[],
  period: number,
  draw: (from: Station, to: Station) => void,
): void {
  for (const stretch of stretches) {
    const { up, down } = stretch;
    if (!down) continue;
    const start = mouthOf(stretch, period);
    if (!up) draw(stretch, start);
    const [isMain, next] = [down.up === stretch, mouthOf(down, period)];
    const corner = beside(down, start, period, isMain ? down : stretch);
    const end = beside(next, start, period, isMain ? next : stretch);
    const [inX, inY, outX, outY] = [
      corner.x - start.x,
      corner.y - start.y,
      end.x - corner.x,
      end.y - corner.y,
    ];
    const cosine = (inX * outX + inY * outY) / (hypot(inX, inY) * hypot(outX, outY));
    const turn = cosine < 1 ? Math.sqrt(2 - 2 * cosine) : 0;
    const pieces = Math.min(Math.ceil(turn / SHARPEST_TURN) || 1, MOST_PIECES);
    for (let piece = 1, from = start; piece <= pieces; piece++) {
      const share = piece / pieces;
      const to = between(between(start, corner, share), between(corner, end, share), share);
      draw(from, to);
      from = to;
    }
  }
}
