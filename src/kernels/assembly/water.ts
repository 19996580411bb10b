// The parts of erosion that look only at a cell's neighbours. `heights` has a row before and after the `count` cells.
import { cellHash } from './octave';
import { bytes, dot, greatest, least, minus, plus, splat, times } from './simd';

/**
 * Each cell's steepest way down, with every slope weighted by chance: plain steepest descent knows only eight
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
    let steepest = splat(0);
    let drop = splat(0);
    let step = i32x4.splat(0);
    for (let place = 0; place < 9; place++) {
      if (place === 4) continue;
      const way = (place / 3 - 1) * side + (place % 3) - 1;
      const fall = minus(height, v128.load(here + bytes(way)));
      const weight = f32x4.convert_i32x4_s(i32x4.add(v128.and(chance, i32x4.splat(15)), i32x4.splat(8)));
      const slope = times(times(fall, splat(place & 1 ? 1 : 0.70710678)), weight);
      const steeper = f32x4.gt(slope, steepest);
      steepest = greatest(steepest, slope);
      drop = v128.bitselect(fall, drop, steeper);
      step = v128.bitselect(i32x4.splat(way), step, steeper);
      chance = i32x4.shr_u(chance, 4);
    }
    const east = minus(height, least(height, least(v128.load(here - 4), v128.load(here + 4))));
    const south = minus(
      height,
      least(height, least(v128.load(here - bytes(side)), v128.load(here + bytes(side)))),
    );
    const run = f32x4.div(
      plus(drop, splat(1e-15)),
      plus(f32x4.sqrt(dot(east, east, south, south)), splat(1e-15)),
    );
    v128.store(receivers + at, i32x4.add(cells, v128.and(step, f32x4.ge(height, splat(sea)))));
    v128.store(runs + at, least(greatest(splat(0.5), run), splat(1.4142135)));
  }
}

/** One step of hillslope diffusion, which spares the channels: `rate` is for a cell that nothing drains through. */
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
