// Functions of samples, protected as in Table 1 of Frade et al. 2009. They are called as those of arithmetic.ts are.
import { expOf, logOf, preciseExp, preciseLog } from './exponential';
import { bytes, highHalf, joinHalves, loadOperand, splat, times } from './simd';
import { arcTangent, sine } from './trigonometry';

const SIN = 0;
const COS = 1;
const TAN = 2;
const ATAN = 3;
const LOG = 4;
const EXP = 5;
const SQRT = 6;

function low(value: v128): v128 {
  return f64x2.promote_low_f32x4(value);
}

function high(value: v128): v128 {
  return low(highHalf(value));
}

function valueOf(name: i32, x: v128): v128 {
  if (name === SIN) return sine(x, 0);
  if (name === COS) return sine(x, 1);
  if (name === TAN) return f32x4.div(sine(x, 0), sine(x, 1));
  if (name === ATAN) return arcTangent(x);
  if (name === LOG) return logOf(x);
  if (name === EXP) return expOf(x);
  return f32x4.sqrt(f32x4.abs(x));
}

function unary(name: i32, out: usize, count: i32, values: usize): void {
  for (let at: usize = 0; at < bytes(count); at += 16)
    v128.store(out + at, valueOf(name, loadOperand(values, at)));
}

export function sin(out: usize, count: i32, values: usize): void {
  unary(SIN, out, count, values);
}

export function cos(out: usize, count: i32, values: usize): void {
  unary(COS, out, count, values);
}

export function tan(out: usize, count: i32, values: usize): void {
  unary(TAN, out, count, values);
}

export function atan(out: usize, count: i32, values: usize): void {
  unary(ATAN, out, count, values);
}

export function log(out: usize, count: i32, values: usize): void {
  unary(LOG, out, count, values);
}

export function exp(out: usize, count: i32, values: usize): void {
  unary(EXP, out, count, values);
}

export function squareRoot(out: usize, count: i32, values: usize): void {
  unary(SQRT, out, count, values);
}

function powerOf(base: v128, exponent: v128): v128 {
  return preciseExp(f64x2.mul(preciseLog(base), exponent));
}

/** 0 where the power is no finite real number. */
export function power(out: usize, count: i32, bases: usize, exponents: usize): void {
  for (let at: usize = 0; at < bytes(count); at += 16) {
    const base = loadOperand(bases, at);
    const exponent = loadOperand(exponents, at);
    const size = f32x4.abs(base);
    const magnitude = joinHalves(powerOf(low(size), low(exponent)), powerOf(high(size), high(exponent)));
    const negative = f32x4.lt(base, splat(0));
    const half = times(exponent, splat(0.5));
    const signed = v128.bitselect(
      f32x4.neg(magnitude),
      magnitude,
      v128.and(negative, f32x4.ne(f32x4.floor(half), half)),
    );
    const imaginary = v128.and(negative, f32x4.ne(f32x4.floor(exponent), exponent));
    const zero = v128.and(f32x4.eq(base, splat(0)), f32x4.ne(exponent, splat(0)));
    v128.store(
      out + at,
      v128.andnot(signed, v128.or(v128.or(imaginary, zero), f32x4.gt(magnitude, splat(f32.MAX_VALUE)))),
    );
  }
}

function remainder(a: v128, b: v128): v128 {
  const rest = f64x2.sub(a, f64x2.mul(f64x2.floor(f64x2.div(a, b)), b));
  // Where b is 0, or so small against a that no digit of the rest is known, the share is NaN or out of range.
  const share = f64x2.div(rest, b);
  return v128.and(rest, v128.and(f64x2.ge(share, f64x2.splat(0)), f64x2.le(share, f64x2.splat(1))));
}

/** The sign follows the divisor, as in MATLAB; 0 where the divisor is 0. */
export function modulo(out: usize, count: i32, dividends: usize, divisors: usize): void {
  for (let at: usize = 0; at < bytes(count); at += 16) {
    const a = loadOperand(dividends, at);
    const b = loadOperand(divisors, at);
    v128.store(out + at, joinHalves(remainder(low(a), low(b)), remainder(high(a), high(b))));
  }
}
