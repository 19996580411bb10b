// Sample-by-sample operations: `out` holds `count` values, and so does each operand that is no constant.
import { bytes, dot, greatest, least, minus, loadOperand, plus, splat, times } from './simd';

const ADD = 0;
const SUBTRACT = 1;
const MULTIPLY = 2;
const DIVIDE = 3;
const MIN = 4;
const MAX = 5;

/** a / b, and `fallback` where b is 0. */
function quotient(a: v128, b: v128, fallback: v128): v128 {
  return v128.bitselect(fallback, f32x4.div(a, b), f32x4.eq(b, splat(0)));
}

function combine(operation: i32, a: v128, b: v128): v128 {
  if (operation === ADD) return plus(a, b);
  if (operation === SUBTRACT) return minus(a, b);
  if (operation === MULTIPLY) return times(a, b);
  if (operation === DIVIDE) return quotient(a, b, a);
  if (operation === MIN) return least(a, b);
  return greatest(a, b);
}

function binary(operation: i32, out: usize, count: i32, a: usize, b: usize): void {
  for (let at: usize = 0; at < bytes(count); at += 16) {
    v128.store(out + at, combine(operation, loadOperand(a, at), loadOperand(b, at)));
  }
}

export function add(out: usize, count: i32, a: usize, b: usize): void {
  binary(ADD, out, count, a, b);
}

export function subtract(out: usize, count: i32, a: usize, b: usize): void {
  binary(SUBTRACT, out, count, a, b);
}

export function multiply(out: usize, count: i32, a: usize, b: usize): void {
  binary(MULTIPLY, out, count, a, b);
}

export function divide(out: usize, count: i32, a: usize, b: usize): void {
  binary(DIVIDE, out, count, a, b);
}

export function minimum(out: usize, count: i32, a: usize, b: usize): void {
  binary(MIN, out, count, a, b);
}

export function maximum(out: usize, count: i32, a: usize, b: usize): void {
  binary(MAX, out, count, a, b);
}

export function absolute(out: usize, count: i32, values: usize): void {
  for (let at: usize = 0; at < bytes(count); at += 16)
    v128.store(out + at, f32x4.abs(loadOperand(values, at)));
}

/** Exactly a where `share` is 0, and exactly b where it is 1. */
function mix(a: v128, b: v128, share: v128): v128 {
  return dot(a, minus(splat(1), share), b, share);
}

export function blend(out: usize, count: i32, a: usize, b: usize, mask: usize): void {
  for (let at: usize = 0; at < bytes(count); at += 16) {
    v128.store(out + at, mix(loadOperand(a, at), loadOperand(b, at), loadOperand(mask, at)));
  }
}

export function remap(
  out: usize,
  count: i32,
  values: usize,
  fromLow: usize,
  fromHigh: usize,
  toLow: usize,
  toHigh: usize,
): void {
  for (let at: usize = 0; at < bytes(count); at += 16) {
    const low = loadOperand(fromLow, at);
    const share = quotient(
      minus(loadOperand(values, at), low),
      minus(loadOperand(fromHigh, at), low),
      splat(0),
    );
    v128.store(out + at, mix(loadOperand(toLow, at), loadOperand(toHigh, at), share));
  }
}

export function clamp(out: usize, count: i32, values: usize, low: usize, high: usize): void {
  for (let at: usize = 0; at < bytes(count); at += 16) {
    v128.store(
      out + at,
      least(greatest(loadOperand(values, at), loadOperand(low, at)), loadOperand(high, at)),
    );
  }
}

/** Adds -reach where `control` is 0, nothing where it is 0.5, and reach where it is 1. */
export function displace(out: usize, count: i32, values: usize, control: usize, reach: usize): void {
  for (let at: usize = 0; at < bytes(count); at += 16) {
    const signed = minus(times(loadOperand(control, at), splat(2)), splat(1));
    v128.store(out + at, plus(loadOperand(values, at), times(signed, loadOperand(reach, at))));
  }
}

export function negate(out: usize, count: i32, values: usize): void {
  for (let at: usize = 0; at < bytes(count); at += 16)
    v128.store(out + at, minus(splat(0), loadOperand(values, at)));
}

export function select(out: usize, count: i32, conditions: usize, above: usize, otherwise: usize): void {
  for (let at: usize = 0; at < bytes(count); at += 16) {
    v128.store(
      out + at,
      v128.bitselect(
        loadOperand(above, at),
        loadOperand(otherwise, at),
        f32x4.gt(loadOperand(conditions, at), splat(0)),
      ),
    );
  }
}

/** Takes 0..1 to knee..1 - knee in a line, and bends all beyond smoothly into what is left of 0..1. */
export function softClip(out: usize, count: i32, values: usize, knees: usize): void {
  for (let at: usize = 0; at < bytes(count); at += 16) {
    const knee = loadOperand(knees, at);
    const value = mix(
      knee,
      minus(splat(1), knee),
      least(greatest(loadOperand(values, at), splat(-1e6)), splat(1e6)),
    );
    const inside = least(greatest(value, knee), minus(splat(1), knee));
    const beyond = minus(value, inside);
    v128.store(out + at, plus(inside, f32x4.div(times(knee, beyond), plus(knee, f32x4.abs(beyond)))));
  }
}
