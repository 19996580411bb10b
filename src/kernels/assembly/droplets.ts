// Four droplets at a time, one in each lane. One droplet alone would wait on each of its own square roots and divisions.
import { bytes, dot, greatest, least, minus, plus, splat, times } from './simd';

/** Moves of one cell. */
const LIFE = 56;
const EVAPORATION: f32 = 0.02;

function mixed(from: v128, to: v128, share: v128): v128 {
  return plus(from, times(minus(to, from), share));
}

/** The two values at each of two lanes' byte offsets. */
function pairs(values: usize, first: i32, second: i32): v128 {
  return v128.load64_lane(values + (second as usize), v128.load64_zero(values + (first as usize)), 1);
}

function lowPairs(values: usize, at: v128): v128 {
  return pairs(values, i32x4.extract_lane(at, 0), i32x4.extract_lane(at, 1));
}

function highPairs(values: usize, at: v128): v128 {
  return pairs(values, i32x4.extract_lane(at, 2), i32x4.extract_lane(at, 3));
}

function wests(values: usize, at: v128): v128 {
  return f32x4.shuffle(lowPairs(values, at), highPairs(values, at), 0, 2, 4, 6);
}

function easts(values: usize, at: v128): v128 {
  return f32x4.shuffle(lowPairs(values, at), highPairs(values, at), 1, 3, 5, 7);
}

function addPair(address: usize, amounts: v128): void {
  v128.store64_lane(address, plus(v128.load64_zero(address), amounts), 0);
}

/** Lane by lane, since two droplets may be on one cell. */
function lay(values: usize, at: v128, west: v128, east: v128): void {
  addPair(values + (i32x4.extract_lane(at, 0) as usize), f32x4.shuffle(west, east, 0, 4, 0, 4));
  addPair(values + (i32x4.extract_lane(at, 1) as usize), f32x4.shuffle(west, east, 1, 5, 1, 5));
  addPair(values + (i32x4.extract_lane(at, 2) as usize), f32x4.shuffle(west, east, 2, 6, 2, 6));
  addPair(values + (i32x4.extract_lane(at, 3) as usize), f32x4.shuffle(west, east, 3, 7, 3, 7));
}

/** The cell that a place lies in, or the nearest; NaN gives 0. */
function cellOf(place: v128, side: i32): v128 {
  return least(splat((side - 2) as f32), greatest(splat(0), f32x4.floor(place)));
}

/** In bytes. Adding 2^23 leaves a whole number in the low bits. */
function offsetOf(column: v128, row: v128, side: i32): v128 {
  const cell = plus(plus(times(row, splat(side as f32)), column), splat(8388608));
  return i32x4.shl(v128.and(cell, i32x4.splat(0x7fffff)), 2);
}

/**
 * `mask` is 0 where there is none, and the droplets then work with the share `everywhere`. With `settlesFreely`, that
 * share is only of what they erode.
 */
export function runDroplets(
  heights: usize,
  mask: usize,
  everywhere: f32,
  side: i32,
  xs: usize,
  ys: usize,
  count: i32,
  capacity: f32,
  wear: f32,
  settling: f32,
  inertia: f32,
  sea: f32,
  settlesFreely: bool,
): void {
  const below = heights + bytes(side);
  const zero = splat(0);
  const one = splat(1);
  const last = splat((side - 1) as f32);
  for (let droplet: usize = 0; droplet < bytes(count); droplet += 16) {
    let x = v128.load(xs + droplet);
    let y = v128.load(ys + droplet);
    let east = zero;
    let south = zero;
    let load = zero;
    let carrying = capacity;
    let alive = f32x4.eq(zero, zero);
    let at = offsetOf(cellOf(x, side), cellOf(y, side), side);
    let u = minus(x, cellOf(x, side));
    let v = minus(y, cellOf(y, side));
    for (let age = 0; age < LIFE && v128.any_true(alive); age++) {
      const a = wests(heights, at);
      const b = easts(heights, at);
      const c = wests(below, at);
      const d = easts(below, at);
      const height = mixed(mixed(a, b, u), mixed(c, d, u), v);
      const slopeX = mixed(minus(b, a), minus(d, c), v);
      const slopeY = mixed(minus(c, a), minus(d, b), u);
      const slope = f32x4.sqrt(dot(slopeX, slopeX, slopeY, slopeY));
      alive = v128.and(alive, v128.and(f32x4.gt(slope, zero), f32x4.lt(slope, splat(1e18))));
      const pull = f32x4.div(splat(inertia - 1), slope);
      east = dot(east, splat(inertia), slopeX, pull);
      south = dot(south, splat(inertia), slopeY, pull);
      const speed = greatest(splat(1e-12), f32x4.sqrt(dot(east, east, south, south)));
      east = v128.and(f32x4.div(east, speed), alive);
      south = v128.and(f32x4.div(south, speed), alive);
      x = plus(x, east);
      y = plus(y, south);
      const next = offsetOf(cellOf(x, side), cellOf(y, side), side);
      const nextU = least(one, greatest(zero, minus(x, cellOf(x, side))));
      const nextV = least(one, greatest(zero, minus(y, cellOf(y, side))));
      const fall = minus(
        height,
        mixed(
          mixed(wests(heights, next), easts(heights, next), nextU),
          mixed(wests(below, next), easts(below, next), nextU),
          nextV,
        ),
      );
      const room = minus(
        v128.and(times(greatest(zero, fall), splat(carrying)), f32x4.gt(height, splat(sea))),
        load,
      );
      // It never digs below the next position, and fills a pit no higher than the way out.
      const downhill = v128.bitselect(
        least(times(room, splat(wear)), times(fall, splat(0.5))),
        times(room, splat(settling)),
        f32x4.gt(room, zero),
      );
      const wanted = v128.bitselect(least(load, f32x4.neg(fall)), f32x4.neg(downhill), f32x4.lt(fall, zero));
      let share = mask === 0 ? splat(everywhere) : wests(mask, at);
      if (settlesFreely) share = v128.bitselect(one, share, f32x4.gt(wanted, zero));
      const laid = v128.and(times(wanted, share), alive);
      load = minus(load, laid);
      const northern = times(laid, minus(one, v));
      const southern = times(laid, v);
      lay(heights, at, times(northern, minus(one, u)), times(northern, u));
      lay(below, at, times(southern, minus(one, u)), times(southern, u));
      alive = v128.and(alive, v128.and(f32x4.ge(least(x, y), zero), f32x4.lt(greatest(x, y), last)));
      carrying *= 1 - EVAPORATION;
      at = next;
      u = nextU;
      v = nextV;
    }
  }
}
