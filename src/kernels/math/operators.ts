// Arithmetic on heights, in float32.
'use float32';
import { LARGEST_FLOAT32 } from './scalar.ts';

export function least(a: number, b: number): number {
  return b < a ? b : a;
}

export function greatest(a: number, b: number): number {
  return a < b ? b : a;
}

/** `high` wins where it lies below `low`. */
export function limit(value: number, low: number, high: number): number {
  return least(greatest(value, low), high);
}

export function saturate(value: number): number {
  return limit(value, 0, 1);
}

/** NaN becomes 0, and an infinity the largest number of its sign. */
export function finite(value: number): number {
  // oxlint-disable-next-line no-self-compare -- only NaN differs from itself
  return limit(value === value ? value : 0, -LARGEST_FLOAT32, LARGEST_FLOAT32);
}

export function add(a: number, b: number): number {
  return a + b;
}

export function subtract(a: number, b: number): number {
  return a - b;
}

export function multiply(a: number, b: number): number {
  return a * b;
}

/** `a` where `b` is 0. */
export function divide(a: number, b: number): number {
  return b === 0 ? a : a / b;
}

/** Never -0. */
export function negate(value: number): number {
  return 0 - value;
}

export function absolute(value: number): number {
  return Math.abs(value);
}

/** Of the magnitude. */
export function squareRoot(value: number): number {
  return Math.sqrt(Math.abs(value));
}

export function select(condition: number, above: number, otherwise: number): number {
  return condition > 0 ? above : otherwise;
}

export function fract(value: number): number {
  return value - Math.floor(value);
}

/** Exactly `a` where `share` is 0, and exactly `b` where it is 1. */
export function blend(a: number, b: number, share: number): number {
  return a * (1 - share) + b * share;
}

/** `toLow` where the first range is empty. */
export function remap(
  value: number,
  fromLow: number,
  fromHigh: number,
  toLow: number,
  toHigh: number,
): number {
  const span = fromHigh - fromLow;
  return blend(toLow, toHigh, span === 0 ? 0 : (value - fromLow) / span);
}

/** Adds -reach where `control` is 0, nothing where it is 0.5, and reach where it is 1. */
export function displace(value: number, control: number, reach: number): number {
  return value + (control * 2 - 1) * reach;
}

/** Takes 0..1 to knee..1 - knee in a line, and bends all beyond smoothly into what is left of 0..1. */
export function softClip(value: number, knee: number): number {
  const scaled = blend(knee, 1 - knee, limit(value, -1e6, 1e6));
  const inside = limit(scaled, knee, 1 - knee);
  const beyond = scaled - inside;
  return inside + (knee * beyond) / (knee + Math.abs(beyond));
}
