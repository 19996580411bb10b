// Logarithm, exponential, power and remainder, which are the same in every engine where Math's are not. They are
// protected as in Table 1 of Frade et al. 2009, and are within a few float32 ulps of the true value.
'use float32';
import { bitsOf, float32, floatOfBits, nearest } from '../../language/intrinsics.ts';
import { limit } from './operators.ts';
import { clamp, LARGEST_FLOAT32 } from './scalar.ts';

/** The bits of the float32 just below sqrt(1/2). */
const ROOT_HALF = 0x3f3504f3;
/** Ln 2 in two parts, the first so short that its product is exact. */
const [COARSE, FINE] = [0.693359375, Math.LN2 - 0.693359375];

/** The exponent and the mantissa of a magnitude. Mantissas start at the float32 whose bits are `lowest`. */
function split(size: number, lowest: number): { doublings: number; mantissa: number } {
  // Subnormal numbers have no exponent to read until they are scaled up.
  const isTiny = size < 1e-30;
  const bits = bitsOf(size * (isTiny ? 4294967296 : 1));
  const exponent = wrappedDifference(bits, lowest) >> 23;
  return {
    doublings: float32(exponent) - (isTiny ? 32 : 0),
    mantissa: floatOfBits(wrappedDifference(bits, exponent << 23)),
  };
}

function wrappedDifference(a: number, b: number): number {
  'use float64';
  return ((a | 0) - (b | 0)) | 0;
}

/** For a whole number from -126 to 127. */
function twoTo(exponent: number): number {
  return floatOfBits(bitsOf(exponent + (12582912 + 127)) << 23);
}

/** Of the magnitude; 0 for 0. With t = (m - 1) / (m + 1), ln m = 2 (t + t^3 / 3 + t^5 / 5 + ...). */
export function log(value: number): number {
  const { doublings, mantissa } = split(Math.abs(value), ROOT_HALF);
  const t = (mantissa - 1) / (mantissa + 1);
  const square = t * t;
  const sum = ((((2 / 9) * square + 2 / 7) * square + 2 / 5) * square + 2 / 3) * square + 2;
  return value === 0 ? 0 : doublings * Math.LN2 + sum * t;
}

/** 0 below e^-86, since subnormal results are slow to work with. With x = k ln 2 + r, e^x = 2^k (1 + r + r^2 / 2! + ...). */
export function exp(value: number): number {
  const bounded = limit(value, -86, 89);
  const k = nearest(bounded * Math.LOG2E);
  const r = bounded - k * COARSE - k * FINE;
  const high = (((2 / 5040) * r + 2 / 720) * r + 2 / 120) * r + 2 / 24;
  const sum = (((high * r + 2 / 6) * r + 1) * r + 2) * r + 2;
  // Twice the series times 2^(k - 1), since 2^128 is no float32.
  return value >= -86 ? sum * twoTo(k - 1) : 0;
}

/** Good to 1e-11, as is the next, so that a power made of them is rounded right all but rarely. */
function preciseLog(size: number): number {
  'use float64';
  const { doublings, mantissa } = split(size, ROOT_HALF + 1);
  const t = (mantissa - 1) / (mantissa + 1);
  const square = t * t;
  const high = (((2 / 13) * square + 2 / 11) * square + 2 / 9) * square + 2 / 7;
  return doublings * Math.LN2 + (((high * square + 2 / 5) * square + 2 / 3) * square + 2) * t;
}

function preciseExp(value: number): number {
  'use float64';
  // Beyond these, a float32 is 0 or infinite.
  const bounded = clamp(value, -120, 120);
  const k = nearest(bounded * Math.LOG2E);
  const r = bounded - k * Math.LN2;
  const high = (((((1 / 362880) * r + 1 / 40320) * r + 1 / 5040) * r + 1 / 720) * r + 1 / 120) * r + 1 / 24;
  const half = Math.floor(k / 2);
  return ((((high * r + 1 / 6) * r + 0.5) * r + 1) * r + 1) * twoTo(half) * twoTo(k - half);
}

function magnitudeOf(size: number, exponent: number): number {
  'use float64';
  return float32(preciseExp(preciseLog(float32(size)) * float32(exponent)));
}

/** 0 where the power is no finite real number. */
export function power(base: number, exponent: number): number {
  const magnitude = magnitudeOf(Math.abs(base), exponent);
  const half = exponent * 0.5;
  const signed = base < 0 && Math.floor(half) !== half ? -magnitude : magnitude;
  const isImaginary = base < 0 && Math.floor(exponent) !== exponent;
  return isImaginary || (base === 0 && exponent !== 0) || magnitude > LARGEST_FLOAT32 ? 0 : signed;
}

/** The sign follows the divisor, as in MATLAB; 0 where the divisor is 0. */
export function modulo(dividend: number, divisor: number): number {
  'use float64';
  const [a, b] = [float32(dividend), float32(divisor)];
  const rest = a - Math.floor(a / b) * b;
  // Where b is 0, or so small against a that no digit of the rest is known, the share is NaN or out of range.
  const share = rest / b;
  return float32(share >= 0 && share <= 1 ? rest : 0);
}
