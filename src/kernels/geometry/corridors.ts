// Corridors are smooth lines with a level floor and sloping sides, such as roads and river beds. They are measured from
// their curves at each position, so their edges are sharp at any zoom.
import { extent } from '../math/arithmetic.ts';
import { clamp, hypot, lerp } from '../math/scalar.ts';
import type { Positions } from '../sampling/field.ts';
import { countOf } from '../sampling/positions.ts';
import { firstFrom, type Vec2 } from './lines.ts';

/** A point on a corridor's middle line. Lengths are in world widths. */
export interface Station {
  place: Vec2;
  level: number;
  /** Of the floor. */
  width: number;
  /** How far the slope reaches on each side. */
  sides: number;
}

/** What each sample knows of the corridors around it. */
export interface Sections {
  /** How far it lies beyond the nearest floor's edge, in world widths: below 0 on a floor, and Infinity out of reach. */
  gaps: Float32Array;
  /** 1 on a floor, falling evenly to 0 where the sides end. */
  nearness: Float32Array;
  /** The level of the floors nearby. It is a blend, since the nearest alone would leave a step inside every bend. */
  levels: Float32Array;
}

/** Numbers a knot: x, y and level, each followed by its derivative, then half the width, and the sides. */
const KNOT = 8;

/** The cubic B-spline of each line, as pairs of knots. It has no kinks, and is nowhere steeper than its stations. */
export function packCorridors(lines: readonly (readonly Station[])[]): Float32Array {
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
    return knots.slice(1).flatMap((knot, index) => [...knots[index], ...knot]);
  });
  return Float32Array.from(pieces);
}

/** A cubic from one knot to the next. */
class Cubic {
  readonly #start: number;
  readonly #linear: number;
  readonly #square: number;
  readonly #cube: number;

  constructor(knots: Float32Array, at: number) {
    const rise = knots[at + KNOT] - knots[at];
    this.#start = knots[at];
    this.#linear = knots[at + 1];
    this.#square = 3 * rise - 2 * knots[at + 1] - knots[at + KNOT + 1];
    this.#cube = knots[at + 1] + knots[at + KNOT + 1] - 2 * rise;
  }

  at(t: number): number {
    return this.#start + t * (this.#linear + t * (this.#square + t * this.#cube));
  }

  derivative(t: number): number {
    return this.#linear + t * (2 * this.#square + 3 * t * this.#cube);
  }
}

type Sums = Sections & { weights: Float32Array };

/** Pieces beyond its ends for which a piece carries its gradient on, so that neighbours agree on the level. */
const RUN_ON = 2;

/** A function that adds what one piece has to say at a position. */
function surveyor(knots: Float32Array, sums: Sums): (index: number, x: number, y: number) => void {
  const { gaps, nearness, levels, weights } = sums;
  const [ax, aEast, ay, aSouth, aLevel, aRise, aHalf, aSides] = knots;
  const [bx, bEast, by, bSouth, bLevel, bRise, bHalf, bSides] = knots.subarray(KNOT);
  const [curveX, curveY, profile] = [0, 2, 4].map((at) => new Cubic(knots, at));
  const length = hypot(bx - ax, by - ay) + 1e-6;
  const [aScale, bScale] = [hypot(aEast, aSouth), hypot(bEast, bSouth)].map(
    (speed) => 1 / (speed * speed || 1),
  );
  const reach = Math.max(aHalf + aSides, bHalf + bSides);
  return (index, x, y) => {
    // How far it lies ahead of each end, in pieces.
    const pastA = ((x - ax) * aEast + (y - ay) * aSouth) * aScale;
    const pastB = ((x - bx) * bEast + (y - by) * bSouth) * bScale;
    let t: number;
    let squared: number;
    let level: number;
    if (pastA > 0 && pastB < 0) {
      t = pastA / (pastA - pastB);
      // One step of Newton's method, which is only needed, and only safe, close to the curve.
      const east = x - curveX.at(t);
      const south = y - curveY.at(t);
      const ahead = east * curveX.derivative(t) + south * curveY.derivative(t);
      t = clamp(t + ahead / (length * length + east * east + south * south), 0, 1);
      squared = squaredLength(x - curveX.at(t), y - curveY.at(t));
      level = profile.at(t);
    } else {
      squared = Math.min(squaredLength(x - ax, y - ay), squaredLength(x - bx, y - by));
      if (squared >= reach * reach) return;
      // Beyond the centre of a bend, a position is both behind the piece and ahead of it.
      t = pastA > 0 ? 1 : pastB <= 0 ? 0 : pastB / (pastB - pastA);
      level = lerp(aLevel + aRise * clamp(pastA, -RUN_ON, 0), bLevel + bRise * clamp(pastB, 0, RUN_ON), t);
    }
    const gap = Math.sqrt(squared) - lerp(aHalf, bHalf, t);
    const near = gap > 0 ? 1 - gap / lerp(aSides, bSides, t) : 1;
    if (!(near > 0)) return;
    if (gap < gaps[index]) gaps[index] = gap;
    if (near > nearness[index]) nearness[index] = near;
    // Shepard's weights, which fade out with the sides.
    const closeness = near / (squared + 0.1 * length * length);
    const weight = length * closeness * closeness;
    weights[index] += weight;
    levels[index] += ((level - levels[index]) * weight) / (weights[index] || 1);
  };
}

function squaredLength(x: number, y: number): number {
  return x * x + y * y;
}

/** Scattered positions are passed over in runs of so many, which mostly lie close together. */
const RUN = 128;

/** `corridors` is from `packCorridors`. */
export function sectionsAt(at: Positions, corridors: Float32Array): Sections {
  const { grid, xs, ys } = at;
  const [gaps, nearness, levels, weights] = [0, 1, 2, 3].map(() => new Float32Array(countOf(at)));
  const sums = { gaps: gaps.fill(Infinity), nearness, levels, weights };
  const runs = Array.from({ length: grid ? 0 : Math.ceil(xs.length / RUN) }, (_, run) =>
    [xs, ys].flatMap((places) => extent(places.subarray(run * RUN, (run + 1) * RUN))),
  );
  for (let first = 0; first < corridors.length; first += 2 * KNOT) {
    const knots = corridors.subarray(first, first + 2 * KNOT);
    const reach = Math.max(knots[6] + knots[7], knots[KNOT + 6] + knots[KNOT + 7]);
    // A cubic lies within its Bézier control points.
    const [[west, east], [north, south]] = [0, 2].map((axis) => {
      const [from, to] = [knots[axis], knots[KNOT + axis]];
      const controls = [from, from + knots[axis + 1] / 3, to - knots[KNOT + axis + 1] / 3, to];
      return [Math.min(...controls) - reach, Math.max(...controls) + reach];
    });
    if (grid) {
      const [left, right, top, bottom] = [
        firstFrom(xs, west),
        firstFrom(xs, east),
        firstFrom(ys, north),
        firstFrom(ys, south),
      ];
      if (left === right || top === bottom) continue;
      const survey = surveyor(knots, sums);
      for (let row = top; row < bottom; row++)
        for (let column = left; column < right; column++)
          survey(row * xs.length + column, xs[column], ys[row]);
    } else {
      const survey = surveyor(knots, sums);
      runs.forEach((bounds, run) => {
        if (bounds[0] > east || bounds[1] < west || bounds[2] > south || bounds[3] < north) return;
        for (let index = run * RUN; index < Math.min(xs.length, (run + 1) * RUN); index++)
          survey(index, xs[index], ys[index]);
      });
    }
  }
  return { gaps, nearness, levels };
}
