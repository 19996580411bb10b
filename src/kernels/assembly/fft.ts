// Discrete Fourier transforms of any length, four lines at a time: each lane is a line, so nothing is shuffled.
// Lengths of the factors 2, 3 and 5 use Stockham's self-sorting passes; others become a convolution of such a
// length (Bluestein). A line is a run of (real vector, imaginary vector); a table a run of (real, imaginary).
import { bytes, dot, minus, plus, splat, times } from './simd';

const POINT: usize = 32;

function re(address: usize): v128 {
  return v128.load(address);
}

function im(address: usize): v128 {
  return v128.load(address, 16);
}

/** Stores (real + i imaginary) times the table entry at `factor`. */
function put(address: usize, real: v128, imaginary: v128, factor: usize): void {
  const c = v128.load32_splat(factor);
  const s = v128.load32_splat(factor, 4);
  v128.store(address, minus(times(real, c), times(imaginary, s)));
  v128.store(address, dot(real, s, imaginary, c), 16);
}

function putPlain(address: usize, real: v128, imaginary: v128): void {
  v128.store(address, real);
  v128.store(address, imaginary, 16);
}

// A butterfly reads points `gap` apart from x, and writes them `run` apart at y; output k is turned by roots[k * turn].

function butterfly2(x: usize, gap: usize, y: usize, run: usize, roots: usize, turn: usize): void {
  putPlain(y, plus(re(x), re(x + gap)), plus(im(x), im(x + gap)));
  put(y + run, minus(re(x), re(x + gap)), minus(im(x), im(x + gap)), roots + turn);
}

/** Outputs k and radix - k, which are (ar + i ai) ∓ i (br + i bi). */
function putPair(
  y: usize,
  run: usize,
  roots: usize,
  turn: usize,
  k: usize,
  radix: usize,
  ar: v128,
  ai: v128,
  br: v128,
  bi: v128,
): void {
  put(y + k * run, plus(ar, bi), minus(ai, br), roots + k * turn);
  put(y + (radix - k) * run, minus(ar, bi), plus(ai, br), roots + (radix - k) * turn);
}

function butterfly3(x: usize, gap: usize, y: usize, run: usize, roots: usize, turn: usize): void {
  const sumR = plus(re(x + gap), re(x + 2 * gap));
  const sumI = plus(im(x + gap), im(x + 2 * gap));
  const sideR = times(minus(re(x + gap), re(x + 2 * gap)), splat(0.8660254038));
  const sideI = times(minus(im(x + gap), im(x + 2 * gap)), splat(0.8660254038));
  putPlain(y, plus(re(x), sumR), plus(im(x), sumI));
  putPair(
    y,
    run,
    roots,
    turn,
    1,
    3,
    minus(re(x), times(sumR, splat(0.5))),
    minus(im(x), times(sumI, splat(0.5))),
    sideR,
    sideI,
  );
}

function butterfly4(x: usize, gap: usize, y: usize, run: usize, roots: usize, turn: usize): void {
  const b = x + gap;
  const c = b + gap;
  const d = c + gap;
  const evenR = plus(re(x), re(c));
  const evenI = plus(im(x), im(c));
  const oddR = plus(re(b), re(d));
  const oddI = plus(im(b), im(d));
  putPlain(y, plus(evenR, oddR), plus(evenI, oddI));
  put(y + 2 * run, minus(evenR, oddR), minus(evenI, oddI), roots + 2 * turn);
  putPair(
    y,
    run,
    roots,
    turn,
    1,
    4,
    minus(re(x), re(c)),
    minus(im(x), im(c)),
    minus(re(b), re(d)),
    minus(im(b), im(d)),
  );
}

function butterfly5(x: usize, gap: usize, y: usize, run: usize, roots: usize, turn: usize): void {
  const cos1 = splat(0.3090169944);
  const cos2 = splat(-0.8090169944);
  const sin1 = splat(0.9510565163);
  const sin2 = splat(0.5877852523);
  const outerR = plus(re(x + gap), re(x + 4 * gap));
  const outerI = plus(im(x + gap), im(x + 4 * gap));
  const innerR = plus(re(x + 2 * gap), re(x + 3 * gap));
  const innerI = plus(im(x + 2 * gap), im(x + 3 * gap));
  const wideR = minus(re(x + gap), re(x + 4 * gap));
  const wideI = minus(im(x + gap), im(x + 4 * gap));
  const nearR = minus(re(x + 2 * gap), re(x + 3 * gap));
  const nearI = minus(im(x + 2 * gap), im(x + 3 * gap));
  putPlain(y, plus(re(x), plus(outerR, innerR)), plus(im(x), plus(outerI, innerI)));
  putPair(
    y,
    run,
    roots,
    turn,
    1,
    5,
    plus(re(x), dot(outerR, cos1, innerR, cos2)),
    plus(im(x), dot(outerI, cos1, innerI, cos2)),
    dot(wideR, sin1, nearR, sin2),
    dot(wideI, sin1, nearI, sin2),
  );
  putPair(
    y,
    run,
    roots,
    turn,
    2,
    5,
    plus(re(x), dot(outerR, cos2, innerR, cos1)),
    plus(im(x), dot(outerI, cos2, innerI, cos1)),
    minus(times(wideR, sin2), times(nearR, sin1)),
    minus(times(wideI, sin2), times(nearI, sin1)),
  );
}

function pass(radix: usize, from: usize, to: usize, groups: usize, stride: usize, roots: usize): void {
  const run = stride * POINT;
  for (let group: usize = 0; group < groups; group++) {
    const turn = 8 * group * stride;
    for (let at: usize = 0; at < run; at += POINT) {
      const x = from + group * run + at;
      const y = to + radix * group * run + at;
      if (radix === 2) butterfly2(x, groups * run, y, run, roots, turn);
      else if (radix === 3) butterfly3(x, groups * run, y, run, roots, turn);
      else if (radix === 4) butterfly4(x, groups * run, y, run, roots, turn);
      else butterfly5(x, groups * run, y, run, roots, turn);
    }
  }
}

/** Returns whichever of `line` and `spare` holds the result. */
function stockham(line: usize, spare: usize, length: usize, roots: usize): usize {
  for (let left = length; left > 1;) {
    const stride = length / left;
    if (left % 4 === 0) pass(4, line, spare, (left /= 4), stride, roots);
    else if (left % 5 === 0) pass(5, line, spare, (left /= 5), stride, roots);
    else if (left % 3 === 0) pass(3, line, spare, (left /= 3), stride, roots);
    else pass(2, line, spare, (left /= 2), stride, roots);
    const filled = spare;
    spare = line;
    line = filled;
  }
  return line;
}

/** Multiplies by a table. Swapping real and imaginary, before and after, turns a transform into its inverse. */
function weigh(line: usize, length: usize, table: usize, swap: bool): void {
  for (const end = line + length * POINT; line < end; line += POINT, table += 8) {
    if (swap) putPlain(line, im(line), re(line));
    put(line, re(line), im(line), table);
  }
}

/** `tables` holds `padded` roots of unity; and, if that exceeds `length`, as much filter, then the chirp. */
function transform(line: usize, spare: usize, length: usize, padded: usize, tables: usize): usize {
  if (padded === length) return stockham(line, spare, length, tables);
  const chirp = tables + 16 * padded;
  weigh(line, length, chirp, false);
  memory.fill(line + length * POINT, 0, (padded - length) * POINT);
  const spectrum = stockham(line, spare, padded, tables);
  // Swapped first, the spectrum takes the filter's conjugate, which is what the table holds.
  weigh(spectrum, padded, tables + 8 * padded, true);
  const result = stockham(spectrum, line + spare - spectrum, padded, tables);
  weigh(result, length, chirp, true);
  return result;
}

/** Stores the 4 x 4 values whose rows lie `fromStep` bytes apart, transposed, as rows `toStep` apart. */
function transpose(to: usize, toStep: usize, from: usize, fromStep: usize): void {
  const a = v128.load(from);
  const b = v128.load(from + fromStep);
  const c = v128.load(from + 2 * fromStep);
  const d = v128.load(from + 3 * fromStep);
  const lowAB = f32x4.shuffle(a, b, 0, 4, 1, 5);
  const lowCD = f32x4.shuffle(c, d, 0, 4, 1, 5);
  const highAB = f32x4.shuffle(a, b, 2, 6, 3, 7);
  const highCD = f32x4.shuffle(c, d, 2, 6, 3, 7);
  v128.store(to, f64x2.shuffle(lowAB, lowCD, 0, 2));
  v128.store(to + toStep, f64x2.shuffle(lowAB, lowCD, 1, 3));
  v128.store(to + 2 * toStep, f64x2.shuffle(highAB, highCD, 0, 2));
  v128.store(to + 3 * toStep, f64x2.shuffle(highAB, highCD, 1, 3));
}

// Both of these transform `count` lines in place, rounded up to four, in planes whose rows are `stride` values apart.
// `work` holds 16 * (padded + 4) values.

/** A row's padding, up to a multiple of four, is overwritten. */
export function fourierRows(
  real: usize,
  imaginary: usize,
  count: i32,
  stride: i32,
  length: i32,
  padded: i32,
  tables: usize,
  work: usize,
): void {
  const step = bytes(stride);
  const size = (length as usize) * POINT;
  const spare = work + ((padded + 4) as usize) * POINT;
  for (let first = 0; first < count; first += 4) {
    for (let point: usize = 0, at = bytes(first * stride); point < size; point += 4 * POINT, at += 16) {
      transpose(work + point, POINT, real + at, step);
      transpose(work + point + 16, POINT, imaginary + at, step);
    }
    const result = transform(work, spare, length as usize, padded as usize, tables);
    for (let point: usize = 0, at = bytes(first * stride); point < size; point += 4 * POINT, at += 16) {
      transpose(real + at, step, result + point, POINT);
      transpose(imaginary + at, step, result + point + 16, POINT);
    }
  }
}

/** Only the first `rows` rows are read; the others count as zeros. With `realOnly`, `imaginary` is not written. */
export function fourierColumns(
  real: usize,
  imaginary: usize,
  count: i32,
  stride: i32,
  length: i32,
  padded: i32,
  tables: usize,
  work: usize,
  rows: i32,
  realOnly: bool,
): void {
  const step = bytes(stride);
  const size = (length as usize) * POINT;
  const filled = (rows as usize) * POINT;
  const spare = work + ((padded + 4) as usize) * POINT;
  for (let first = 0; first < count; first += 4) {
    for (let point: usize = 0, at = bytes(first); point < filled; point += POINT, at += step)
      putPlain(work + point, v128.load(real + at), v128.load(imaginary + at));
    memory.fill(work + filled, 0, size - filled);
    const result = transform(work, spare, length as usize, padded as usize, tables);
    for (let point: usize = 0, at = bytes(first); point < size; point += POINT, at += step) {
      v128.store(real + at, re(result + point));
      if (!realOnly) v128.store(imaginary + at, im(result + point));
    }
  }
}
