// Corridors are smooth lines with a level floor and sloping sides, such as roads and river beds. They are measured from
// their curves at each position, so their edges are sharp at any zoom.
import { float32 } from '../../language/intrinsics.ts';
import { clamp, hypot, lerp } from '../math/scalar.ts';
import type { Bounds } from '../sampling/area.ts';
import type { Point } from '../sampling/field.ts';
import { bucketsOfPieces, entriesAt, type Buckets } from './buckets.ts';
import type { Vec2 } from './lines.ts';

/** A point on a corridor's middle line. Lengths are in world widths. */
export interface Station {
  place: Vec2;
  level: number;
  /** Of the floor. */
  width: number;
  /** How far the slope reaches on each side. */
  sides: number;
}

/** Plain data, for a world node's state. */
export interface Corridors {
  /** Two knots for each piece. */
  knots: Float32Array;
  buckets: Buckets;
}

/** What a position knows of the corridors around it. */
export interface Section {
  /** How far it lies beyond the nearest floor's edge, in world widths: below 0 on a floor, and `FAR` out of reach. */
  gap: number;
  /** 1 on a floor, falling evenly to 0 where the sides end. */
  nearness: number;
  /** The level of the floors nearby. It is a blend, since the nearest alone would leave a step inside every bend. */
  level: number;
}

const FAR = 1e9;

/** Numbers a knot: x, y and level, each followed by its derivative, then half the width, and the sides. */
const KNOT = 8;
const [X, Y, LEVEL, HALF_WIDTH, SIDES] = [0, 2, 4, 6, 7];

/** A cubic lies within its Bézier control points. */
function boundsOf(piece: readonly number[]): Bounds {
  const reach = Math.max(piece[HALF_WIDTH] + piece[SIDES], piece[KNOT + HALF_WIDTH] + piece[KNOT + SIDES]);
  const [[west, east], [north, south]] = [X, Y].map((axis) => {
    const [from, to] = [piece[axis], piece[KNOT + axis]];
    const controls = [from, from + piece[axis + 1] / 3, to - piece[KNOT + axis + 1] / 3, to];
    return [Math.min(...controls) - reach, Math.max(...controls) + reach];
  });
  return [west, north, east, south];
}

/** The cubic B-spline of each line, as pairs of knots. It has no kinks, and is nowhere steeper than its stations. */
export function packCorridors(lines: readonly (readonly Station[])[]): Corridors {
  const pieces = lines.flatMap((line) => {
    const knots = line.map((station, index) => {
      const [before, after] = [line[index - 1], line[index + 1]];
      const spline = (read: (station: Station) => number): [value: number, derivative: number] =>
        before && after
          ? [(read(before) + 4 * read(station) + read(after)) / 6, (read(after) - read(before)) / 2]
          : [read(station), read(after ?? station) - read(before ?? station)];
      return [
        ...spline(({ place }) => place[0]),
        ...spline(({ place }) => place[1]),
        ...spline(({ level }) => level),
        station.width / 2,
        station.sides,
      ];
    });
    return knots.slice(1).map((knot, index) => [...knots[index], ...knot].map(float32));
  });
  return { knots: Float32Array.from(pieces.flat()), buckets: bucketsOfPieces(pieces.map(boundsOf)) };
}

/** Gives one of a piece's numbers. */
type Piece = (part: number) => number;

/** A quantity from one knot to the next. */
function cubicOf(piece: Piece, part: number): Record<'at' | 'derivative', (t: number) => number> {
  'use float64';
  const [start, leaving, arriving] = [piece(part), piece(part + 1), piece(KNOT + part + 1)];
  const rise = piece(KNOT + part) - start;
  const [square, cube] = [3 * rise - 2 * leaving - arriving, leaving + arriving - 2 * rise];
  return {
    at: (t) => start + t * (leaving + t * (square + t * cube)),
    derivative: (t) => leaving + t * (2 * square + 3 * t * cube),
  };
}

function squaredLength(x: number, y: number): number {
  'use float64';
  return x * x + y * y;
}

/** Pieces beyond its ends for which a piece carries its gradient on, so that neighbours agree on the level. */
const RUN_ON = 2;

/** The point of a piece that is nearest: how far along it lies, the square of its distance, and its level. */
function footOn(piece: Piece, length: number, { x, y }: Point): Record<'t' | 'squared' | 'level', number> {
  'use float64';
  const [a, b] = [0, KNOT].map((knot) => {
    const [dx, dy] = [x - piece(knot + X), y - piece(knot + Y)];
    const [east, south] = [piece(knot + X + 1), piece(knot + Y + 1)];
    const speed = hypot(east, south);
    // `past` is how far the position lies ahead of the knot, in pieces.
    return {
      past: (dx * east + dy * south) * (1 / (speed > 0 ? speed * speed : 1)),
      squared: squaredLength(dx, dy),
    };
  });
  if (a.past > 0 && b.past < 0) {
    const [curveX, curveY, profile] = [X, Y, LEVEL].map((part) => cubicOf(piece, part));
    const guess = a.past / (a.past - b.past);
    // One step of Newton's method, which is only needed, and only safe, close to the curve.
    const [east, south] = [x - curveX.at(guess), y - curveY.at(guess)];
    const ahead = east * curveX.derivative(guess) + south * curveY.derivative(guess);
    const t = clamp(guess + ahead / (length * length + east * east + south * south), 0, 1);
    return { t, squared: squaredLength(x - curveX.at(t), y - curveY.at(t)), level: profile.at(t) };
  }
  const reach = Math.max(piece(HALF_WIDTH) + piece(SIDES), piece(KNOT + HALF_WIDTH) + piece(KNOT + SIDES));
  const squared = a.squared < b.squared ? a.squared : b.squared;
  // Beyond the centre of a bend, a position is both behind the piece and ahead of it.
  const t = a.past > 0 ? 1 : b.past <= 0 ? 0 : b.past / (b.past - a.past);
  const before = piece(LEVEL) + piece(LEVEL + 1) * clamp(a.past, -RUN_ON, 0);
  const after = piece(KNOT + LEVEL) + piece(KNOT + LEVEL + 1) * clamp(b.past, 0, RUN_ON);
  return { t, squared: squared < reach * reach ? squared : FAR, level: lerp(before, after, t) };
}

export function sectionAt({ knots, buckets }: Corridors, at: Point): Section {
  'use float64';
  let [gap, nearness, level, weights] = [float32(FAR), 0, 0, 0];
  for (let [entry, end] = entriesAt(buckets, at); entry < end; entry++) {
    const first = Math.imul(buckets.items[entry], 2 * KNOT);
    const piece: Piece = (part) => knots[first + part];
    const length = hypot(piece(KNOT + X) - piece(X), piece(KNOT + Y) - piece(Y)) + 1e-6;
    const foot = footOn(piece, length, at);
    const beyond = Math.sqrt(foot.squared) - lerp(piece(HALF_WIDTH), piece(KNOT + HALF_WIDTH), foot.t);
    const near = beyond > 0 ? 1 - beyond / lerp(piece(SIDES), piece(KNOT + SIDES), foot.t) : 1;
    if (!(near > 0)) continue;
    gap = beyond < gap ? float32(beyond) : gap;
    nearness = near > nearness ? float32(near) : nearness;
    // Shepard's weights, which fade out with the sides.
    const closeness = near / (foot.squared + 0.1 * length * length);
    const weight = length * closeness * closeness;
    weights = float32(weights + weight);
    level = float32(level + ((foot.level - level) * weight) / (weights > 0 ? weights : 1));
  }
  return { gap, nearness, level };
}
