// Three box filters along rows, four rows at a time. A box's sum is a suffix sum plus a prefix sum over blocks
// of the box's width (after van Herk, and Gil and Werman). Like a running sum it costs the same for any width;
// unlike one it never subtracts, so a sample depends on its box alone and tiles match the whole to the bit.
import { bytes, plus, splat, times } from './simd';

function vectors(count: i32): usize {
  return (count as usize) << 4;
}

/**
 * Filters `line` in place, leaving it 2 * (half + 1) shorter. `first` is the lattice index of its first sample.
 * The box is 2 * half + 1 samples of weight `inner`, and one of weight `outer` at each end.
 */
function box(
  line: usize,
  length: i32,
  first: i32,
  half: i32,
  inner: f32,
  outer: f32,
  prefix: usize,
  suffix: usize,
): void {
  const width = 2 * half + 1;
  for (let start = -(((first % width) + width) % width); start < length; start += width) {
    const from = vectors(max(start, 0));
    const to = vectors(min(start + width, length));
    let forward = splat(0);
    let backward = splat(0);
    for (let at = from, mirror = to - 16; at < to; at += 16, mirror -= 16) {
      v128.store(prefix + at, forward);
      forward = plus(forward, times(v128.load(line + at), splat(inner)));
      backward = plus(backward, times(v128.load(line + mirror), splat(inner)));
      v128.store(suffix + mirror, backward);
    }
  }
  const span = vectors(width + 1);
  for (let at: usize = 0; at + span < vectors(length); at += 16) {
    const ends = plus(
      times(v128.load(line + at), splat(outer)),
      times(v128.load(line + at + span), splat(outer)),
    );
    v128.store(line + at, plus(plus(v128.load(suffix + at, 16), v128.load(prefix + at + span)), ends));
  }
}

/**
 * Blurs each row of `source`, which shortens it by 6 * (half + 1), and writes it as a column of `target`.
 * `source` has room for three more rows, `target`'s rows are padded to four lanes, and `work` holds 12 * width values.
 */
export function blurRows(
  target: usize,
  source: usize,
  width: i32,
  height: i32,
  stride: i32,
  first: i32,
  half: i32,
  inner: f32,
  outer: f32,
  work: usize,
): void {
  const prefix = work + vectors(width);
  const suffix = prefix + vectors(width);
  const rowBytes = bytes(stride);
  const targetRowBytes = bytes((height + 3) & ~3);
  for (let row = 0; row < height; row += 4) {
    for (let column = 0; column < width; column++) {
      const at = source + rowBytes * (row as usize) + bytes(column);
      const two = v128.load32_lane(at + rowBytes, v128.load32_zero(at), 1);
      v128.store(
        work + vectors(column),
        v128.load32_lane(at + 3 * rowBytes, v128.load32_lane(at + 2 * rowBytes, two, 2), 3),
      );
    }
    for (let pass = 0; pass < 3; pass++) {
      const trimmed = pass * (half + 1);
      box(work, width - 2 * trimmed, first + trimmed, half, inner, outer, prefix, suffix);
    }
    for (let column = 0; column < width - 6 * (half + 1); column++) {
      v128.store(target + targetRowBytes * (column as usize) + bytes(row), v128.load(work + vectors(column)));
    }
  }
}
