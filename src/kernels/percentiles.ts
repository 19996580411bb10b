import { calculate } from './arithmetic.ts';

/** Samples a side that are looked at: enough to place a percentile, and few enough to sort at once. */
const SAMPLED_SIDE = 64;

/** Gives the value with a share, 0..1, of a square field below it. */
export function percentilesOf(values: Float32Array): (share: number) => number {
  const side = Math.sqrt(values.length);
  const count = Math.min(side, SAMPLED_SIDE);
  const places = Int32Array.from({ length: count }, (_, index) =>
    Math.round((index * (side - 1)) / (count - 1)),
  );
  const sorted = new Float32Array(count * count);
  for (let row = 0, at = 0; row < count; row++) {
    for (let column = 0; column < count; column++) sorted[at++] = values[places[row] * side + places[column]];
  }
  sorted.sort();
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
export function fitRange(out: Float32Array, values: Float32Array, low: number, high: number): void {
  // Halved first, since the span of two large heights can overflow.
  calculate('multiply', out, values, 0.5);
  calculate('subtract', out, out, low / 2);
  if (low < high) calculate('divide', out, out, (high - low) / 2);
  else calculate('add', out, out, 0.5);
  calculate('squeeze', out, out, KNEE);
}
