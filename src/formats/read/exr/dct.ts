// The lossy half of EXR's DWA compression: squares of 8 x 8 cosines, as in JPEG, of values that were made perceptual.
import { cosDegrees, exp } from '../../../kernels/math/scalar.ts';
import { HALVES, toHalf } from '../half.ts';
import type { Block } from './header.ts';

/** The place in a square of each coefficient. */
const ZIGZAG = Array.from({ length: 64 }, (_, at) => {
  const diagonal = (at >> 3) + (at & 7);
  return [at, 8 * diagonal + (diagonal & 1 ? at >> 3 : at & 7)];
})
  .toSorted((a, b) => a[1] - b[1])
  .map(([at]) => at);

/** By 8 * frequency + place. */
const COSINES = Float64Array.from({ length: 64 }, (_, at) =>
  at < 8 ? Math.sqrt(1 / 8) : cosDegrees(11.25 * (at >> 3) * (2 * (at & 7) + 1)) / 2,
);

/** A gamma of 2.2 up to 1, and an exponential above. */
function linearOf(perceptual: number): number {
  const size = Math.abs(perceptual);
  if (!Number.isFinite(size)) return 0;
  if (size > 1) return Math.sign(perceptual) * exp(2.2 * Math.min(size - 1, 9));
  let fifthRoot = 1;
  for (let step = 0; step < 24; step++)
    fifthRoot = (4 * fifthRoot + size / (fifthRoot * fifthRoot * fifthRoot * fifthRoot)) / 5;
  return perceptual * size * fifthRoot;
}

let linear: Uint16Array | undefined;

/** Transforms the rows of `from` into the columns of `to`, so twice is the whole inverse transform. */
function sumCosines(from: Float64Array, to: Float64Array): void {
  to.fill(0);
  for (let at = 0; at < 64; at++)
    if (from[at] !== 0)
      for (let place = 0; place < 8; place++)
        to[8 * place + (at >> 3)] += from[at] * COSINES[8 * (at & 7) + place];
}

/** Each square's constant term, and its other terms with runs of zeros. Both are used up from the front. */
export interface Coefficients {
  dc: Uint16Array;
  ac: Uint16Array;
}

/** As halves: one channel, or with `count` 3 red, green and blue, which are stored as Rec. 709's Y, Cb and Cr. */
export function unpackCosines(
  stream: Coefficients,
  { columns, rows }: Block,
  count: number,
  isLinear: boolean,
): Uint16Array[] {
  const table = isLinear
    ? undefined
    : (linear ??= Uint16Array.from(HALVES, (value) => toHalf(linearOf(value))));
  const across = Math.ceil(columns / 8);
  const total = across * Math.ceil(rows / 8);
  const planes = Array.from({ length: count }, () => new Uint16Array(columns * rows));
  const [between, ...squares] = Array.from({ length: count + 1 }, () => new Float64Array(64));
  let used = 0;
  for (let index = 0; index < total; index++) {
    for (const [channel, square] of squares.entries()) {
      square.fill(0)[0] = HALVES[stream.dc[channel * total + index]];
      for (let term = 1; term < 64;) {
        const word = stream.ac[used++];
        if (word >> 8 === 0xff) term += word & 255 || 64;
        else square[ZIGZAG[term++]] = HALVES[word];
      }
      sumCosines(square, between);
      sumCosines(between, square);
    }
    if (count === 3)
      for (let at = 0, [red, green, blue] = squares; at < 64; at++) {
        const [y, cb, cr] = [red[at], green[at], blue[at]];
        red[at] = y + 1.5747 * cr;
        green[at] = y - 0.1873 * cb - 0.4682 * cr;
        blue[at] = y + 1.8556 * cb;
      }
    const [left, top] = [8 * (index % across), 8 * Math.floor(index / across)];
    for (const [channel, square] of squares.entries())
      for (let row = 0; row < Math.min(8, rows - top); row++)
        for (let column = 0; column < Math.min(8, columns - left); column++) {
          const half = toHalf(square[8 * row + column]);
          planes[channel][(top + row) * columns + left + column] = table ? table[half] : half;
        }
  }
  stream.ac = stream.ac.subarray(used);
  stream.dc = stream.dc.subarray(count * total);
  return planes;
}
