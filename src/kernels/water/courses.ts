// The courses of a drainage's streams, as smooth lines.
import { hypot } from '../math/scalar.ts';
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
    const x = cell % side;
    const y = (cell - x) / side;
    if (wraps && Math.max(x, y) === side - 1) continue;
    const below = places[receivers[cell]];
    const down = below < 0 ? undefined : stretches[below];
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

/** Drops tributaries that end before they have their full width, which would be mere notches in a river's side. */
export function withoutStubs(stretches: Stretch[]): Stretch[] {
  const stubs = new Set<Stretch>();
  for (const stretch of stretches) {
    const { down } = stretch;
    if (down && (stubs.has(down) || (down.up !== stretch && taperOf(stretch) < 1))) stubs.add(stretch);
  }
  return stretches.filter((stretch) => !stubs.has(stretch));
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

function copyOf({ x, y, bed, halfWidth, flow }: Station): Station {
  return { x, y, bed, halfWidth, flow };
}

/** Makes `out` the station, on the same side of the map's edge as `other`, and with the width and flow of `size`. */
function place(out: Station, station: Station, other: Station, period: number, size: Station): void {
  out.x = other.x + stepBetween(other.x, station.x, period);
  out.y = other.y + stepBetween(other.y, station.y, period);
  out.bed = station.bed;
  out.halfWidth = size.halfWidth;
  out.flow = size.flow;
}

/** Makes `out` a weighted mean of three stations. `b` has the weight that the others leave. */
function mix(out: Station, a: Station, b: Station, c: Station, ofA: number, ofC: number): void {
  out.x = b.x + ofA * (a.x - b.x) + ofC * (c.x - b.x);
  out.y = b.y + ofA * (a.y - b.y) + ofC * (c.y - b.y);
  out.bed = b.bed + ofA * (a.bed - b.bed) + ofC * (c.bed - b.bed);
  out.halfWidth = b.halfWidth + ofA * (a.halfWidth - b.halfWidth) + ofC * (c.halfWidth - b.halfWidth);
  out.flow = b.flow + ofA * (a.flow - b.flow) + ofC * (c.flow - b.flow);
}

/** About the angle between the two legs, in radians. */
function turnAt(corner: Station, start: Station, end: Station): number {
  const inX = corner.x - start.x;
  const inY = corner.y - start.y;
  const outX = end.x - corner.x;
  const outY = end.y - corner.y;
  const cosine = (inX * outX + inY * outY) / (hypot(inX, inY) * hypot(outX, outY));
  return cosine < 1 ? Math.sqrt(2 - 2 * cosine) : 0;
}

/**
 * Calls `draw` with the ends of each segment, which hold until the next call. Each stretch, the next and the one after
 * that control a piece of a quadratic B-spline, so a tributary joins its river at a tangent. It keeps its own size
 * meanwhile, or it would bulge from the river's side.
 */
export function drawCourses(
  stretches: Stretch[],
  period: number,
  draw: (from: Station, to: Station) => void,
): void {
  if (stretches.length === 0) return;
  const [first, second, third, from, to] = Array.from({ length: 5 }, () => copyOf(stretches[0]));
  for (const stretch of stretches) {
    const { down } = stretch;
    if (!down) continue;
    const next = down.down ?? down;
    const size = down.up === stretch ? down : stretch;
    place(first, stretch, stretch, period, stretch);
    place(second, down, first, period, size);
    place(third, next, second, period, size === down && next.up === down ? next : size);
    mix(from, first, second, third, 0.5, 0);
    if (!stretch.up) draw(first, from);
    const pieces = Math.min(Math.ceil(turnAt(second, first, third) / SHARPEST_TURN) || 1, MOST_PIECES);
    for (let piece = 1; piece <= pieces; piece++) {
      const share = piece / pieces;
      mix(to, first, second, third, ((1 - share) * (1 - share)) / 2, (share * share) / 2);
      draw(from, to);
      place(from, to, to, 0, to);
    }
  }
}
