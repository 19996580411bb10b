// Two-dimensional Fourier transforms of square grids of any side.
import { hashPair } from '../random/hash.ts';
import { addressOf, type HeapArray } from '../runtime/address.ts';
import { asPart, type Coroutine } from '../runtime/coroutine.ts';
import { padToLanes, scratch, simd } from '../runtime/wasm.ts';
import { areaOf, copyArea } from '../sampling/area.ts';

/** The largest side whose two planes fit the scratch space. */
export const LARGEST_FOURIER_SIDE = 2049;
/** Points between two chances to stop. */
const POINTS_PER_YIELD = 1 << 17;

/** cos and sin of `numerator / denominator` of a turn, by their series, since Math's differ between engines. */
function turned(numerator: number, denominator: number): [cos: number, sin: number] {
  const share = (numerator % denominator) / denominator;
  const angle = 2 * Math.PI * (share - Math.round(share));
  const sums = [0, 0, 0, 0];
  for (let power = 0, term = 1; power < 28; term *= angle / ++power) sums[power % 4] += term;
  return [sums[0] - sums[2], sums[1] - sums[3]];
}

function isSmooth(length: number): boolean {
  for (const factor of [2, 3, 5]) while (length % factor === 0) length /= factor;
  return length === 1;
}

interface Tables {
  length: number;
  padded: number;
  /** As `transform` in assembly/fft.ts reads them. */
  values: Float32Array;
}

function workLength(padded: number): number {
  return 16 * (padded + 4);
}

function rootsOf(length: number): number[] {
  return Array.from({ length }, (_, index) => turned(-index, length)).flat();
}

function makeTables(length: number): Tables {
  if (isSmooth(length)) return { length, padded: length, values: Float32Array.from(rootsOf(length)) };
  let padded = 2 * length - 1;
  while (!isSmooth(padded)) padded++;
  const chirp = Array.from({ length }, (_, index) => turned(-index * index, 2 * length));
  const roots = rootsOf(padded);
  // The filter is even, so the conjugate of its spectrum is the spectrum of its conjugate: of the chirp.
  const [real, imaginary, table, work] = scratch(4 * padded, 4 * padded, roots.length, workLength(padded));
  real.fill(0);
  imaginary.fill(0);
  table.set(roots);
  chirp.forEach(([cos, sin], index) => {
    for (const at of [index, (padded - index) % padded])
      [real[4 * at], imaginary[4 * at]] = [cos / padded, sin / padded];
  });
  simd().fourierColumns(
    addressOf(real),
    addressOf(imaginary),
    1,
    4,
    padded,
    padded,
    addressOf(table),
    addressOf(work),
    padded,
    0,
  );
  const filter = Array.from({ length: padded }, (_, index) => [real[4 * index], imaginary[4 * index]]);
  return { length, padded, values: Float32Array.from([...roots, ...filter.flat(), ...chirp.flat()]) };
}

const recentTables: Tables[] = [];

function tablesFor(length: number): Tables {
  const known = recentTables.find((tables) => tables.length === length);
  if (known) return known;
  recentTables.unshift(makeTables(length));
  recentTables.splice(4);
  return recentTables[0];
}

/** A complex grid in scratch space, with rows `stride` apart. It holds stale values. */
interface Plane {
  stride: number;
  real: HeapArray;
  imaginary: HeapArray;
  work: HeapArray;
  /** The rows after the first `rows` count as zeros. With `realOnly`, the imaginary part is left unfinished. */
  transform(rows: number, realOnly: 0 | 1): Coroutine;
}

function planeOf(side: number): Plane {
  const { padded, values } = tablesFor(side);
  // An odd multiple of 4, so that a column's points do not all fall in one set of the processor's cache.
  const stride = padToLanes(side) | 4;
  const size = stride * padToLanes(side);
  const [real, imaginary, tables, work] = scratch(size, size, values.length, workLength(padded));
  tables.set(values);
  const batch = padToLanes(Math.ceil(POINTS_PER_YIELD / padded));
  const shape = [stride, side, padded, addressOf(tables), addressOf(work)] as const;
  function* transform(rows: number, realOnly: 0 | 1): Coroutine {
    const { fourierColumns, fourierRows } = simd();
    for (let row = 0; row < rows; row += batch) {
      const at = row * stride;
      fourierRows(addressOf(real, at), addressOf(imaginary, at), Math.min(batch, rows - row), ...shape);
      yield row / (rows + side);
    }
    for (let at = 0; at < side; at += batch) {
      const count = Math.min(batch, side - at);
      fourierColumns(addressOf(real, at), addressOf(imaginary, at), count, ...shape, rows, realOnly);
      yield (rows + at) / (rows + side);
    }
  }
  return { stride, real, imaginary, work, transform };
}

/** The size of each frequency, unshifted, divided by the side. */
export function* fourierMagnitudes(heights: Float32Array): Coroutine<Float32Array> {
  const side = Math.sqrt(heights.length);
  const plane = planeOf(side);
  const { real, imaginary, stride } = plane;
  const area = areaOf(side);
  copyArea({ area, data: heights }, { area: { ...area, width: stride }, data: real }, area);
  imaginary.fill(0);
  yield* plane.transform(side, 0);
  const sizes = new Float32Array(heights.length);
  for (let row = 0, index = 0; row < side; row++) {
    for (let at = row * stride, end = at + side; at < end; at++)
      sizes[index++] = Math.sqrt(real[at] * real[at] + imaginary[at] * imaginary[at]) / side;
  }
  return sizes;
}

/** The result lies in scratch space. */
function* synthesise(side: number, exponent: number, seed: number): Coroutine<HeapArray> {
  const plane = planeOf(side);
  const { real, imaginary, stride, work } = plane;
  const { randomSpectrum, packRows } = simd();
  const [seedX, seedY] = [hashPair(seed, 6), hashPair(seed, 7)];
  const rows = (side >> 1) + 1;
  for (let row = 0; row < rows; row++) {
    randomSpectrum(
      addressOf(real, row * stride),
      addressOf(imaginary, row * stride),
      side,
      row,
      exponent,
      seedX,
      seedY,
      addressOf(work),
    );
    if (row % 256 === 255) yield (0.3 * row) / rows;
  }
  yield* asPart(0.3, 1, plane.transform(rows, 1));
  packRows(addressOf(real), addressOf(real), side, side, stride);
  return real.subarray(0, side * side);
}

/** Noise whose amplitude falls as 1 / f^exponent. It repeats after `side` samples. */
export function* spectralSum(side: number, exponent: number, seed: number): Coroutine<Float32Array> {
  return (yield* synthesise(side, exponent, seed)).slice();
}

/** The same, scaled to 0..1. */
export function* spectralNoise(side: number, exponent: number, seed: number): Coroutine<Float32Array> {
  const heights = yield* synthesise(side, exponent, seed);
  simd().stretchToUnit(addressOf(heights), heights.length);
  return heights.slice();
}
