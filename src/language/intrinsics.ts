// The functions that a description can call and that are not written in the language. All work on plain numbers too.
import type { Tuned } from './program.ts';

const words = new Int32Array(2);
const [single, double] = [new Float32Array(words.buffer), new Float64Array(words.buffer)];

/** Rounds to float32, as storing in a Float32Array does. */
export const float32 = Math.fround;

/** The nearest whole number, and the even one of two. */
export function nearest(value: number): number {
  const up = Math.round(value);
  return up - value === 0.5 ? 2 * Math.round(value / 2) : up;
}

/** The bits of a float32, as a whole number. */
export function bitsOf(value: number): number {
  single[0] = value;
  return words[0];
}

export function floatOfBits(bits: number): number {
  words[0] = bits;
  return single[0];
}

/** The last 32 bits of a float64. Use it only where `hasFloat64()`. */
export function lowBitsOf(value: number): number {
  double[0] = value;
  return words[0];
}

/** False in shaders, where float64 functions run in float32. */
export function hasFloat64(): boolean {
  return true;
}

/** A seed's or a parameter's present value, for ordinary code to make a table from. Exported code cannot change it. */
export function baked(value: number): number {
  return value;
}

type Adder<Rest extends unknown[]> = (sum: number, ...rest: Rest) => number;

export const tunings = new WeakMap<object, (...rest: unknown[]) => Tuned<number> | undefined>();

/**
 * Lets the engine run `sum = add(sum, …)` by a hand-tuned kernel, where `choose` gives one and its conditions hold.
 * `choose` may pass numbers on, but not compute with them.
 */
export function tune<Rest extends unknown[]>(
  add: Adder<Rest>,
  choose: (...rest: Rest) => Tuned<number> | undefined,
): void {
  tunings.set(add, choose as (...rest: unknown[]) => Tuned<number> | undefined);
}
