// A field's percentiles, and normalising by them so that outliers do not set the range.
import { add, divide, multiply, softClip, subtract } from '../math/operators.ts';
import { each, runDescription } from '../runtime/run.ts';

/** Samples a side that are looked at: enough to place a percentile, and few enough to sort at once. */
const SAMPLED_SIDE = 64;

const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

/** Flips the bits under a float's minus sign, so that floats order as signed integers do. It is its own inverse. */
function flipNegatives(bits: Int32Array): void {
  for (let at = 0; at < bits.length; at++) bits[at] ^= (bits[at] >> 31) >>> 1;
}

/** A radix sort, since a search sorts for every candidate and the built-in one takes twice as long. No NaN. */
function ascending(values: Float32Array): Float32Array {
  let from = new Int32Array(values.slice().buffer);
  let to = new Int32Array(from.length);
  const starts = new Int32Array(DIGITS + 1);
  flipNegatives(from);
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    const digitOf = (bits: number): number => ((bits ^ (1 << 31)) >>> shift) & (DIGITS - 1);
    starts.fill(0);
    for (let at = 0; at < from.length; at++) starts[digitOf(from[at]) + 1]++;
    for (let digit = 1; digit < DIGITS; digit++) starts[digit] += starts[digit - 1];
    for (let at = 0; at < from.length; at++) to[starts[digitOf(from[at])]++] = from[at];
    [from, to] = [to, from];
  }
  flipNegatives(from);
  return new Float32Array(from.buffer);
}

/** Gives the value with a share, 0..1, of a square field below it. */
export function percentilesOf(values: Float32Array): (share: number) => number {
  const side = Math.sqrt(values.length);
  const count = Math.min(side, SAMPLED_SIDE);
  const places = Int32Array.from({ length: count }, (_, index) =>
    Math.round((index * (side - 1)) / (count - 1)),
  );
  const sample = new Float32Array(count * count);
  for (let row = 0, at = 0; row < count; row++) {
    for (let column = 0; column < count; column++) sample[at++] = values[places[row] * side + places[column]];
  }
  const sorted = ascending(sample);
  return (share) => sorted[Math.round(share * (sorted.length - 1))];
}

/**
 * The range that holds the body of a field: its 1st to 99th percentile, but no more than three times the
 * interquartile range beyond the quartiles (Tukey's outer fences), since spikes may be more than 1% of it.
 */
export function robustRange(values: Float32Array): [low: number, high: number] {
  const at = percentilesOf(values);
  const fence = 3 * (at(0.75) - at(0.25)) || Infinity;
  const [low, high] = [Math.max(at(0.01), at(0.25) - fence), Math.min(at(0.99), at(0.75) + fence)];
  return low < high ? [low, high] : [at(0), at(1)];
}

/** The share of 0..1, at each end, that is left for what lies outside the range. */
const KNEE = 0.06;

/** Takes the range into most of 0..1, and bends what is outside it into the rest, keeping the order of all values. */
export function fitted(value: number, low: number, high: number): number {
  'use float64';
  // Halved first, since the span of two large heights can overflow.
  const above = subtract(multiply(value, 0.5), low / 2);
  return softClip(low < high ? divide(above, (high - low) / 2) : add(above, 0.5), KNEE);
}

export function fitRange(out: Float32Array, values: Float32Array, low: number, high: number): void {
  runDescription(fitted, out, each(values), low, high);
}
