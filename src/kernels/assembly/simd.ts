// Short names for four float32 lanes. Only operations that IEEE 754 fixes to the bit are used.

export function splat(value: f32): v128 {
  return f32x4.splat(value);
}

export function plus(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function minus(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function times(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

/** a * b + c * d */
export function dot(a: v128, b: v128, c: v128, d: v128): v128 {
  return plus(times(a, b), times(c, d));
}

// pmin and pmax are one instruction on x86; min and max are eight.
export function least(a: v128, b: v128): v128 {
  return f32x4.pmin(a, b);
}

export function greatest(a: v128, b: v128): v128 {
  return f32x4.pmax(a, b);
}

export function bytes(count: i32): usize {
  return (count as usize) << 2;
}

/** Four values from byte `at` of an operand. An odd address marks a constant, whose four copies start one byte before. */
export function loadOperand(address: usize, at: usize): v128 {
  return v128.load((address & ~1) + (at & ((address & 1) - 1)));
}

/** Moves the last two lanes to where promote_low reads. */
export function highHalf(value: v128): v128 {
  return f32x4.shuffle(value, value, 2, 3, 2, 3);
}

/** Four float32 lanes from two pairs of float64. */
export function joinHalves(low: v128, high: v128): v128 {
  return f32x4.shuffle(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 1, 4, 5);
}

/** One term of a polynomial by Horner's rule. */
export function horner(sum: v128, x: v128, term: f32): v128 {
  return plus(times(sum, x), splat(term));
}
