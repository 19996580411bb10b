// The parts of erosion that look only at a cell's neighbours. `heights` has a row before and after the `count` cells.
import { cellHash } from './octave';
import { bytes, dot, greatest, least, minus, plus, splat, times } from './simd';

const DIAGONAL: f32 = 0.70710678;

/** Weighted by four bits of `chance`. */
function slopeTo(here: usize, offset: i32, chance: v128, shift: i32, closeness: f32): v128 {
  const weight = f32x4.convert_i32x4_s(
    i32x4.add(v128.and(i32x4.shr_u(chance, shift), i32x4.splat(15)), i32x4.splat(8)),
  );
  return times(times(minus(v128.load(here), v128.load(here + bytes(offset))), splat(closeness)), weight);
}

function offsetIf(slope: v128, steepest: v128, offset: i32, otherwise: v128): v128 {
  return v128.bitselect(i32x4.splat(offset), otherwise, f32x4.eq(slope, steepest));
}

/**
 * Each cell's steepest descent, with every slope weighted by chance: plain steepest descent knows only eight
 * directions (Fairfield and Leymarie 1991). `runs` gets the drop over the true slope, which is the same whichever way
 * the ground faces. A cell in the sea or in a pit is its own receiver.
 */
export function chooseReceivers(
  receivers: usize,
  runs: usize,
  heights: usize,
  count: i32,
  side: i32,
  first: i32,
  sea: f32,
  seed: i32,
): void {
  for (let at: usize = 0; at < bytes(count); at += 16) {
    const here = heights + at;
    const height = v128.load(here);
    const cells = i32x4.add(i32x4.splat(first + ((at >> 2) as i32)), i32x4(0, 1, 2, 3));
    let chance = cellHash(i32x4.mul(cells, i32x4.splat(0x1dde90c9)), i32x4.splat(seed));
    chance = v128.xor(chance, i32x4.shr_u(chance, 16));
    const s0 = slopeTo(here, -side - 1, chance, 0, DIAGONAL);
    const s1 = slopeTo(here, -side, chance, 4, 1);
    const s2 = slopeTo(here, 1 - side, chance, 8, DIAGONAL);
    const s3 = slopeTo(here, -1, chance, 12, 1);
    const s4 = slopeTo(here, 1, chance, 16, 1);
    const s5 = slopeTo(here, side - 1, chance, 20, DIAGONAL);
    const s6 = slopeTo(here, side, chance, 24, 1);
    const s7 = slopeTo(here, side + 1, chance, 28, DIAGONAL);
    const steepest = greatest(
      greatest(greatest(greatest(splat(0), s0), greatest(s1, s2)), greatest(s3, s4)),
      greatest(greatest(s5, s6), s7),
    );
    // The first of equals wins, so it comes last.
    let toReceiver = offsetIf(s7, steepest, side + 1, splat(0));
    toReceiver = offsetIf(s5, steepest, side - 1, offsetIf(s6, steepest, side, toReceiver));
    toReceiver = offsetIf(s3, steepest, -1, offsetIf(s4, steepest, 1, toReceiver));
    toReceiver = offsetIf(s1, steepest, -side, offsetIf(s2, steepest, 1 - side, toReceiver));
    toReceiver = v128.and(offsetIf(s0, steepest, -side - 1, toReceiver), f32x4.gt(steepest, splat(0)));
    let lower = v128.load32_zero(here + bytes(i32x4.extract_lane(toReceiver, 0)));
    lower = v128.load32_lane(here + 4 + bytes(i32x4.extract_lane(toReceiver, 1)), lower, 1);
    lower = v128.load32_lane(here + 8 + bytes(i32x4.extract_lane(toReceiver, 2)), lower, 2);
    lower = v128.load32_lane(here + 12 + bytes(i32x4.extract_lane(toReceiver, 3)), lower, 3);
    const drop = minus(height, lower);
    const east = minus(height, least(height, least(v128.load(here - 4), v128.load(here + 4))));
    const south = minus(
      height,
      least(height, least(v128.load(here - bytes(side)), v128.load(here + bytes(side)))),
    );
    const run = f32x4.div(
      plus(drop, splat(1e-15)),
      plus(f32x4.sqrt(dot(east, east, south, south)), splat(1e-15)),
    );
    v128.store(receivers + at, i32x4.add(cells, v128.and(toReceiver, f32x4.ge(height, splat(sea)))));
    v128.store(runs + at, least(greatest(splat(0.5), run), splat(1.4142135)));
  }
}

/** One iteration of hillslope diffusion, which spares the channels: `rate` is for a cell that nothing drains through. */
export function creep(out: usize, heights: usize, areas: usize, count: i32, side: i32, rate: f32): void {
  for (let at: usize = 0; at < bytes(count); at += 16) {
    const here = heights + at;
    const height = v128.load(here);
    const row = plus(v128.load(here - 4), v128.load(here + 4));
    const column = plus(v128.load(here - bytes(side)), v128.load(here + bytes(side)));
    const share = f32x4.div(splat(10 * rate), plus(splat(10), v128.load(areas + at)));
    v128.store(out + at, plus(height, times(share, minus(times(plus(row, column), splat(0.25)), height))));
  }
}
