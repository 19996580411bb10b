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

/** The slope that a cell holds: that of its rock, or of scree once `cover` of that lies on it. */
function heldAt(at: usize, heights: usize, rock: usize, limits: usize, talus: f32, cover: f32): v128 {
  const scree = least(
    splat(1),
    times(minus(v128.load(heights + at), v128.load(rock + at)), splat(1 / cover)),
  );
  return dot(v128.load(limits + at), minus(splat(1), scree), splat(talus), scree);
}

/** What a cell gets from the neighbour `ahead`, or gives to it. The higher of the two says what slope is held. */
function gained(here: usize, ahead: i32, aside: i32, held: v128, heldAhead: v128): v128 {
  const there = here + ahead;
  const across = minus(v128.load(there), v128.load(here));
  const sideways = times(
    minus(pair(here + aside, there + aside), pair(here - aside, there - aside)),
    splat(0.25),
  );
  const slope = f32x4.sqrt(dot(across, across, sideways, sideways));
  const limit = v128.bitselect(heldAhead, held, f32x4.gt(across, splat(0)));
  return times(times(across, splat(0.22)), greatest(splat(0), minus(splat(1), f32x4.div(limit, slope))));
}

/** One iteration on scree over rock. All but `out` and `outRock` have a row and a sample before and after the `count` cells. */
export function crumble(
  out: usize,
  outRock: usize,
  heights: usize,
  rock: usize,
  limits: usize,
  mask: usize,
  count: i32,
  width: i32,
  talus: f32,
  cover: f32,
): void {
  const row = width << 2;
  for (let at: usize = 0; at < bytes(count); at += 16) {
    const held = heldAt(at, heights, rock, limits, talus, cover);
    let height = v128.load(heights + at);
    for (let side = 0; side < 4; side++) {
      const ahead = (side < 2 ? 4 : row) * (1 - 2 * (side & 1));
      const heldAhead = heldAt(at + ahead, heights, rock, limits, talus, cover);
      const share = least(v128.load(mask + at), v128.load(mask + at + ahead));
      height = plus(height, times(share, gained(heights + at, ahead, side < 2 ? row : 4, held, heldAhead)));
    }
    v128.store(out + at, height);
    v128.store(outRock + at, least(v128.load(rock + at), height));
  }
}
