// A cubic B-spline through a lattice of heights, with its first and second derivatives. Unlike an interpolating
// spline it never rings, and its slopes are smooth.
import { bytes, dot, greatest, least, minus, plus, splat, times } from './simd';

/** Of four taps, at `t` between the middle two. Working from differences keeps float32's precision. */
function valueAt(a: v128, b: v128, c: v128, d: v128, t: v128): v128 {
  const s = minus(splat(1), t);
  const bends = dot(times(times(s, s), s), bendOf(a, b, c), times(times(t, t), t), bendOf(b, c, d));
  return plus(plus(b, times(t, minus(c, b))), times(bends, splat(1.0 / 6)));
}

function slopeAt(a: v128, b: v128, c: v128, d: v128, t: v128): v128 {
  const s = minus(splat(1), t);
  const bends = minus(times(times(t, t), bendOf(b, c, d)), times(times(s, s), bendOf(a, b, c)));
  return plus(minus(c, b), times(bends, splat(0.5)));
}

function bendAt(a: v128, b: v128, c: v128, d: v128, t: v128): v128 {
  return dot(minus(splat(1), t), bendOf(a, b, c), t, bendOf(b, c, d));
}

function bendOf(a: v128, b: v128, c: v128): v128 {
  return minus(minus(c, b), minus(b, a));
}

/** Each of four rows' value, slope and bend. */
const ROWS = memory.data(12 * 16, 16);

function fitRow(row: usize, taps: usize, offsets: v128, t: v128): void {
  const p = v128.load(taps + bytes(i32x4.extract_lane(offsets, 0)));
  const q = v128.load(taps + bytes(i32x4.extract_lane(offsets, 1)));
  const r = v128.load(taps + bytes(i32x4.extract_lane(offsets, 2)));
  const s = v128.load(taps + bytes(i32x4.extract_lane(offsets, 3)));
  const lowPq = f32x4.shuffle(p, q, 0, 4, 1, 5);
  const lowRs = f32x4.shuffle(r, s, 0, 4, 1, 5);
  const highPq = f32x4.shuffle(p, q, 2, 6, 3, 7);
  const highRs = f32x4.shuffle(r, s, 2, 6, 3, 7);
  const a = f32x4.shuffle(lowPq, lowRs, 0, 1, 4, 5);
  const b = f32x4.shuffle(lowPq, lowRs, 2, 3, 6, 7);
  const c = f32x4.shuffle(highPq, highRs, 0, 1, 4, 5);
  const d = f32x4.shuffle(highPq, highRs, 2, 3, 6, 7);
  v128.store(row, valueAt(a, b, c, d, t));
  v128.store(row, slopeAt(a, b, c, d, t), 64);
  v128.store(row, bendAt(a, b, c, d, t), 128);
}

/** The lattice index of a cell's first tap, counted from `first` and kept within the `length` that there are. */
function tapOf(cell: v128, first: i32, length: i32): v128 {
  const index = least(greatest(minus(cell, splat((first + 1) as f32)), splat(0)), splat((length - 4) as f32));
  return i32x4.trunc_sat_f32x4_s(index);
}

/**
 * Writes six arrays, `pitch` samples apart: height, slopes east and south, and bends east-east, east-south and
 * south-south, all per cell. `taps` is a raster whose first sample has the lattice index (`left`, `top`); or, with a
 * `height` of 0, sixteen samples for each position.
 */
export function fitSpline(
  out: usize,
  pitch: i32,
  xs: usize,
  ys: usize,
  count: i32,
  frequency: f32,
  taps: usize,
  left: i32,
  top: i32,
  width: i32,
  height: i32,
): void {
  for (let at: usize = 0; at < bytes(count); at += 16) {
    const x = times(v128.load(xs + at), splat(frequency));
    const y = times(v128.load(ys + at), splat(frequency));
    const column = f32x4.floor(x);
    const row = f32x4.floor(y);
    const offsets =
      height === 0
        ? i32x4.add(i32x4.splat((at << 2) as i32), i32x4(0, 16, 32, 48))
        : i32x4.add(i32x4.mul(tapOf(row, top, height), i32x4.splat(width)), tapOf(column, left, width));
    for (let line = 0; line < 4; line++)
      fitRow(ROWS + bytes(4 * line), taps + bytes(line * width), offsets, minus(x, column));
    const t = minus(y, row);
    let a = v128.load(ROWS, 0);
    let b = v128.load(ROWS, 16);
    let c = v128.load(ROWS, 32);
    let d = v128.load(ROWS, 48);
    v128.store(out + at, valueAt(a, b, c, d, t));
    v128.store(out + at + bytes(2 * pitch), slopeAt(a, b, c, d, t));
    v128.store(out + at + bytes(5 * pitch), bendAt(a, b, c, d, t));
    a = v128.load(ROWS, 64);
    b = v128.load(ROWS, 80);
    c = v128.load(ROWS, 96);
    d = v128.load(ROWS, 112);
    v128.store(out + at + bytes(pitch), valueAt(a, b, c, d, t));
    v128.store(out + at + bytes(4 * pitch), slopeAt(a, b, c, d, t));
    a = v128.load(ROWS, 128);
    b = v128.load(ROWS, 144);
    c = v128.load(ROWS, 160);
    d = v128.load(ROWS, 176);
    v128.store(out + at + bytes(3 * pitch), valueAt(a, b, c, d, t));
  }
}
