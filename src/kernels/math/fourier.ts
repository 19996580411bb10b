// Two-dimensional Fourier transforms of square grids of any side.
import { hashPair } from '../random/hash.ts';
import { addressOf, type HeapArray } from '../runtime/address.ts';
import { asPart, type Coroutine } from '../runtime/coroutine.ts';
import { padToLanes, scratch, simd } from '../runtime/wasm.ts';
import { areaOf, copyArea } from '../sampling/area.ts';
import { calculate, extent } from './arithmetic.ts';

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
  const [real, imaginary, table, work] = scratch(4 * padded, 4 * padded, roots.length, 16 * padded);
  real.fill(0);
  imaginary.fill(0);
  table.set(roots);
  chirp.forEach(([cos, sin], index) => {
    for (const at of [index, (padded - index) % padded])
      [real[4 * at], imaginary[4 * at]] = [cos / padded, sin / padded];
  });
  simd().fourierLines(
    addressOf(real),
    addressOf(imaginary),
    1,
    1,
    4,
    padded,
    padded,
    addressOf(table),
    addressOf(work),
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

/** A complex grid in scratch space, with rows `stride` apart. */
interface Plane {
  side: number;
  stride: number;
  real: HeapArray;
  imaginary: HeapArray;
  work: HeapArray;
  /** Only the first `rows` rows may hold anything but zeros. */
  transform(rows: number): Coroutine;
}

function emptyPlane(side: number): Plane {
  const { padded, values } = tablesFor(side);
  // An odd multiple of 4, so that a column's points do not all fall in one set of the processor's cache.
  const stride = padToLanes(side) | 4;
  const size = stride * padToLanes(side);
  const [real, imaginary, tables, work] = scratch(size, size, values.length, 16 * padded);
  tables.set(values);
  function* lines(count: number, across: number, along: number): Coroutine {
    const batch = padToLanes(Math.ceil(POINTS_PER_YIELD / padded));
    for (let first = 0; first < count; first += batch) {
      const [re, im] = [real, imaginary].map((plane) => addressOf(plane, first * across));
      simd().fourierLines(
        re,
        im,
        Math.min(batch, count - first),
        across,
        along,
        side,
        padded,
        addressOf(tables),
        addressOf(work),
      );
      yield first / count;
    }
  }
  function* transform(rows: number): Coroutine {
    yield* asPart(0, 0.5, lines(rows, stride, 1));
    yield* asPart(0.5, 1, lines(side, 1, stride));
  }
  return { side, stride, real: real.fill(0), imaginary: imaginary.fill(0), work, transform };
}

/** The size of each frequency, unshifted, divided by the side. */
export function* fourierMagnitudes(heights: Float32Array): Coroutine<Float32Array> {
  const side = Math.sqrt(heights.length);
  const plane = emptyPlane(side);
  const { real, imaginary, stride } = plane;
  const area = areaOf(side);
  copyArea({ area, data: heights }, { area: { ...area, width: stride }, data: real }, area);
  yield* plane.transform(side);
  const sizes = new Float32Array(heights.length);
  for (let row = 0, index = 0; row < side; row++) {
    for (let at = row * stride, end = at + side; at < end; at++)
      sizes[index++] = Math.sqrt(real[at] * real[at] + imaginary[at] * imaginary[at]) / side;
  }
  return sizes;
}

/** Noise whose amplitude falls as 1 / f^exponent. It repeats after `side` samples. */
export function* spectralSum(side: number, exponent: number, seed: number): Coroutine<Float32Array> {
  const plane = emptyPlane(side);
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
  yield* asPart(0.3, 1, plane.transform(rows));
  packRows(addressOf(real), addressOf(real), side, side, stride);
  return real.slice(0, side * side);
}

/** The same, scaled to 0..1. */
export function* spectralNoise(side: number, exponent: number, seed: number): Coroutine<Float32Array> {
  const heights = yield* spectralSum(side, exponent, seed);
  const [low, high] = extent(heights);
  calculate('remap', heights, heights, low, high, 0, 1);
  return heights;
}
