// The average over a disk of radius 5 cells. Most cells lie wholly inside it and weigh the same, so each column of
// the disk is a plain sum and a cell or two at its rim.
import { bytes, plus, times } from './simd';

/** Of the cell (dx, dy) from the centre. */
function weigh(value: v128, weights: usize, dx: i32, dy: i32): v128 {
  return times(value, v128.load32_splat(weights + bytes(6 * dy + dx)));
}

function pair(address: usize, gap: usize): v128 {
  return plus(v128.load(address - gap), v128.load(address + gap));
}

/**
 * One row of the result. `source` is the start of that row in a grid with five more cells on every side.
 * `weights` holds a quarter of the disk, 6 x 6, and `work` six rows of the source, each padded to four lanes.
 */
export function diskRow(out: usize, width: i32, source: usize, weights: usize, work: usize): void {
  const row = bytes(width + 10);
  const column = bytes((width + 13) & ~3);
  for (let at: usize = 0; at < row; at += 16) {
    const centre = v128.load(source + at);
    const one = pair(source + at, row);
    const two = pair(source + at, 2 * row);
    const three = pair(source + at, 3 * row);
    const four = pair(source + at, 4 * row);
    const five = pair(source + at, 5 * row);
    const withinOne = weigh(plus(centre, one), weights, 0, 0);
    const withinThree = plus(withinOne, weigh(plus(two, three), weights, 0, 0));
    const withinFour = plus(withinThree, weigh(four, weights, 0, 0));
    const to = work + at;
    v128.store(to, plus(withinFour, weigh(five, weights, 0, 5)));
    v128.store(to + column, plus(withinFour, weigh(five, weights, 1, 5)));
    v128.store(
      to + 2 * column,
      plus(withinThree, plus(weigh(four, weights, 2, 4), weigh(five, weights, 2, 5))),
    );
    v128.store(to + 3 * column, plus(withinThree, weigh(four, weights, 3, 4)));
    v128.store(
      to + 4 * column,
      plus(
        plus(withinOne, weigh(two, weights, 4, 2)),
        plus(weigh(three, weights, 4, 3), weigh(four, weights, 4, 4)),
      ),
    );
    v128.store(
      to + 5 * column,
      plus(plus(weigh(centre, weights, 5, 0), weigh(one, weights, 5, 1)), weigh(two, weights, 5, 2)),
    );
  }
  for (let at: usize = 0; at < bytes(width); at += 16) {
    const middle = work + at + 20;
    const near = plus(plus(v128.load(middle), pair(middle + column, 4)), pair(middle + 2 * column, 8));
    const far = plus(
      plus(pair(middle + 3 * column, 12), pair(middle + 4 * column, 16)),
      pair(middle + 5 * column, 20),
    );
    v128.store(out + at, plus(near, far));
  }
}
