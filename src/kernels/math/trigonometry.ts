// Taylor series on a reduced range: within two float32 ulps, and the same in every engine.
'use float32';
import { bitsOf, float32, floatOfBits, hasFloat64, lowBitsOf, nearest } from '../../language/intrinsics.ts';
import { greatest, least, limit } from './operators.ts';

const HALF_PI = Math.PI / 2;
/** Added to a float64, leaves the nearest whole number in its low bits. */
const ROUNDER = 6755399441055744;
/** Pi / 2 in two parts, the first so short that its product is exact. */
const [COARSE, FINE] = [1.5703125, HALF_PI - 1.5703125];

/** The nearest number of quarter turns, and what is left. In float64, since programmes feed it huge numbers. */
function quartersIn(angle: number): { quarters: number; rest: number } {
  'use float64';
  if (!hasFloat64()) {
    const turns = nearest(angle * (1 / HALF_PI));
    return { quarters: (turns - 4 * Math.floor(turns / 4)) | 0, rest: angle - turns * COARSE - turns * FINE };
  }
  const turns = angle * (1 / HALF_PI) + ROUNDER;
  return { quarters: lowBitsOf(turns), rest: float32(angle - (turns - ROUNDER) * HALF_PI) };
}

/** sin(angle + shift * pi / 2), for a shift of 0 or 1. */
function shiftedSine(angle: number, shift: number): number {
  const { quarters, rest } = quartersIn(float32(angle));
  const quarter = (quarters & 3) + (shift | 0);
  const r = limit(rest, -0.8, 0.8);
  const square = r * r;
  const odd = (((1 / 362880) * square + -1 / 5040) * square + 1 / 120) * square + -1 / 6;
  const even = (((1 / 40320) * square + -1 / 720) * square + 1 / 24) * square + -0.5;
  const value = (quarter & 1) === 1 ? even * square + 1 : r + odd * square * r;
  return floatOfBits(bitsOf(value) ^ ((quarter >>> 1) << 31));
}

export function sin(angle: number): number {
  return shiftedSine(angle, 0);
}

export function cos(angle: number): number {
  return shiftedSine(angle, 1);
}

export function tan(angle: number): number {
  return sin(angle) / cos(angle);
}

/** The first number, negated where the second has a minus sign. */
export function timesSignOf(value: number, other: number): number {
  return floatOfBits(bitsOf(value) ^ (bitsOf(other) & (1 << 31)));
}

export function atan(value: number): number {
  const size = Math.abs(value);
  const ratio = least(size, 1) / greatest(size, 1);
  // Beyond tan(pi / 8), measure from the diagonal.
  const isTurned = ratio > 0.41421356;
  const t = isTurned ? (ratio - 1) / (ratio + 1) : ratio;
  const square = t * t;
  const high = (((-1 / 15) * square + 1 / 13) * square + -1 / 11) * square + 1 / 9;
  const sum = ((high * square + -1 / 7) * square + 1 / 5) * square + -1 / 3;
  const angle = t + sum * square * t + (isTurned ? HALF_PI / 2 : 0);
  return timesSignOf(size > 1 ? HALF_PI - angle : angle, value);
}
