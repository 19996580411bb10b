// One iteration of thermal erosion on a whole grid, whose rows have a repeated sample before and after.
import { bytes, dot, greatest, least, minus, loadOperand, plus, splat, times } from './simd';

/** What slides across an edge: the share of its drop that is too steep. The slope along it counts too, or heaps would be square. */
function slid(across: v128, along: v128, talus: f32): v128 {
  const sideways = times(along, splat(0.25));
  const slope = f32x4.sqrt(dot(across, across, sideways, sideways));
  return times(
    times(across, splat(0.22)),
    greatest(splat(0), minus(splat(1), f32x4.div(splat(talus), slope))),
  );
}

function pair(first: usize, second: usize): v128 {
  return plus(v128.load(first), v128.load(second));
}

/** Writes what each cell of a row gives to the east and to the south. A mask is a row or a constant, as for `loadOperand`. */
export function slideRow(
  toEast: usize,
  toSouth: usize,
  north: usize,
  row: usize,
  south: usize,
  mask: usize,
  eastMask: usize,
  southMask: usize,
  count: i32,
  talus: f32,
): void {
  for (let at: usize = 0; at < bytes(count); at += 16) {
    const here = v128.load(row + at);
    const alongEast = minus(pair(south + at, south + at + 4), pair(north + at, north + at + 4));
    const alongSouth = minus(pair(row + at + 4, south + at + 4), pair(row + at - 4, south + at - 4));
    const eastwards = slid(minus(here, v128.load(row + at + 4)), alongEast, talus);
    const southwards = slid(minus(here, v128.load(south + at)), alongSouth, talus);
    v128.store(toEast + at, times(eastwards, least(loadOperand(mask, at), loadOperand(eastMask, at))));
    v128.store(toSouth + at, times(southwards, least(loadOperand(mask, at), loadOperand(southMask, at))));
  }
}

/** What one cell gives, its neighbour gets. `toEast` has a 0 before it. */
export function settleRow(
  out: usize,
  row: usize,
  toEast: usize,
  toSouth: usize,
  fromNorth: usize,
  count: i32,
): void {
  for (let at: usize = 0; at < bytes(count); at += 16)
    v128.store(
      out + at,
      plus(
        v128.load(row + at),
        minus(pair(toEast + at - 4, fromNorth + at), pair(toEast + at, toSouth + at)),
      ),
    );
}
