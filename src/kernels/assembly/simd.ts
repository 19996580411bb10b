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
export function operand(address: usize, at: usize): v128 {
  return v128.load((address & ~1) + (at & ((address & 1) - 1)));
}
