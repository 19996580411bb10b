// Sample-by-sample operations: `out` holds `count` values, and so does each operand that is no constant.
import { exponential, naturalLog } from './exponential';
import { bytes, dot, greatest, least, minus, operand, plus, splat, times } from './simd';

const ADD = 0;
const SUBTRACT = 1;
const MULTIPLY = 2;
const DIVIDE = 3;
const MIN = 4;
const MAX = 5;
const POWER = 6;

/** a / b, and `fallback` where b is 0. */
function quotient(a: v128, b: v128, fallback: v128): v128 {
  return v128.bitselect(fallback, f32x4.div(a, b), f32x4.eq(b, splat(0)));
}

function lowPowers(base: v128, exponent: v128): v128 {
  const logarithm = naturalLog(f64x2.promote_low_f32x4(base));
  return f32x4.demote_f64x2_zero(exponential(f64x2.mul(logarithm, f64x2.promote_low_f32x4(exponent))));
}

function highHalf(value: v128): v128 {
  return f32x4.shuffle(value, value, 2, 3, 2, 3);
}

/** 0 where the power is not a real number: a fraction of a negative base, or a negative power of 0. */
function realPower(base: v128, exponent: v128): v128 {
  const size = f32x4.abs(base);
  const magnitude = f32x4.shuffle(
    lowPowers(size, exponent),
    lowPowers(highHalf(size), highHalf(exponent)),
    0,
    1,
    4,
    5,
  );
  const negative = f32x4.lt(base, splat(0));
  const half = times(exponent, splat(0.5));
  const signed = v128.bitselect(
    f32x4.neg(magnitude),
    magnitude,
    v128.and(negative, f32x4.ne(f32x4.floor(half), half)),
  );
  const imaginary = v128.and(negative, f32x4.ne(f32x4.floor(exponent), exponent));
  const zero = v128.and(f32x4.eq(base, splat(0)), f32x4.ne(exponent, splat(0)));
  return v128.andnot(signed, v128.or(imaginary, zero));
}

function combine(operation: i32, a: v128, b: v128): v128 {
  if (operation === ADD) return plus(a, b);
  if (operation === SUBTRACT) return minus(a, b);
  if (operation === MULTIPLY) return times(a, b);
  if (operation === DIVIDE) return quotient(a, b, a);
  if (operation === MIN) return least(a, b);
  if (operation === MAX) return greatest(a, b);
  return realPower(a, b);
}

function binary(operation: i32, out: usize, count: i32, a: usize, b: usize): void {
  for (let at: usize = 0; at < bytes(count); at += 16) {
    v128.store(out + at, combine(operation, operand(a, at), operand(b, at)));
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

export function power(out: usize, count: i32, a: usize, b: usize): void {
  binary(POWER, out, count, a, b);
}

export function absolute(out: usize, count: i32, values: usize): void {
  for (let at: usize = 0; at < bytes(count); at += 16) v128.store(out + at, f32x4.abs(operand(values, at)));
}

/** Exactly a where `share` is 0, and exactly b where it is 1. */
function mix(a: v128, b: v128, share: v128): v128 {
  return dot(a, minus(splat(1), share), b, share);
}

export function blend(out: usize, count: i32, a: usize, b: usize, mask: usize): void {
  for (let at: usize = 0; at < bytes(count); at += 16) {
    v128.store(out + at, mix(operand(a, at), operand(b, at), operand(mask, at)));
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
    const low = operand(fromLow, at);
    const share = quotient(minus(operand(values, at), low), minus(operand(fromHigh, at), low), splat(0));
    v128.store(out + at, mix(operand(toLow, at), operand(toHigh, at), share));
  }
}

export function clamp(out: usize, count: i32, values: usize, low: usize, high: usize): void {
  for (let at: usize = 0; at < bytes(count); at += 16) {
    v128.store(out + at, least(greatest(operand(values, at), operand(low, at)), operand(high, at)));
  }
}

/** Adds -reach where `control` is 0, nothing where it is 0.5, and reach where it is 1. */
export function shift(out: usize, count: i32, values: usize, control: usize, reach: usize): void {
  for (let at: usize = 0; at < bytes(count); at += 16) {
    const signed = minus(times(operand(control, at), splat(2)), splat(1));
    v128.store(out + at, plus(operand(values, at), times(signed, operand(reach, at))));
  }
}
