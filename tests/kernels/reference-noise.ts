// The noises as textbooks write them: one sample at a time, in float64. Only the hashes are shared with the kernels.
import { hashPair } from '../../src/kernels/random/hash.ts';

function key(x, y, [seedX, seedY]) {
  return (Math.imul(0x4b400000 + x, 0x1dde90c9) + seedX) ^ (Math.imul(0x4b400000 + y, 0x43c42e4d) + seedY);
}

function scramble(value) {
  const mixed = Math.imul(value, 0x2c1b3c6d);
  return Math.imul(mixed ^ (mixed >>> 15), 0x297a2d39);
}

const unit = (hash) => hash / 2 ** 31;
const lerp = (a, b, t) => a + (b - a) * t;

function slopeTowards(x, y, seeds, dx, dy) {
  return (
    unit(Math.imul(key(x, y, seeds), 0x2c1b3c6d)) * dx + unit(Math.imul(key(x, y, seeds), 0x297a2d39)) * dy
  );
}

const FADES = {
  white: (t) => (t < 0.5 ? 0 : 1),
  bilinear: (t) => t,
  bicubic: (t) => -2 * t ** 3 + 3 * t ** 2,
  perlin: (t) => 6 * t ** 5 - 15 * t ** 4 + 10 * t ** 3,
};

function lattice(name, x, y, seeds) {
  const [left, top] = [Math.floor(x), Math.floor(y)];
  const at = (i, j) =>
    name === 'perlin' ? slopeTowards(i, j, seeds, x - i, y - j) : unit(scramble(key(i, j, seeds)));
  const row = (j) => lerp(at(left, j), at(left + 1, j), FADES[name](x - left));
  return lerp(row(top), row(top + 1), FADES[name](y - top));
}

/** Sums over every nearby vertex, so it does not depend on finding the right triangle. */
function simplex(x, y, seeds) {
  const skew = ((x + y) * (Math.sqrt(3) - 1)) / 2;
  let sum = 0;
  for (let i = Math.floor(x + skew) - 1; i <= x + skew + 2; i++) {
    for (let j = Math.floor(y + skew) - 1; j <= y + skew + 2; j++) {
      const unskew = ((i + j) * (3 - Math.sqrt(3))) / 6;
      const [dx, dy] = [x - i + unskew, y - j + unskew];
      sum += Math.max(0, 0.5 - dx * dx - dy * dy) ** 4 * slopeTowards(i, j, seeds, dx, dy);
    }
  }
  return 70 * sum;
}

const DISTANCES = {
  euclidean: (dx, dy) => Math.hypot(dx, dy) / Math.sqrt(2.5),
  manhattan: (dx, dy) => (Math.abs(dx) + Math.abs(dy)) / 2,
  chebyshev: (dx, dy) => Math.max(Math.abs(dx), Math.abs(dy)) / 1.5,
};

/** Sorts the points of 7 x 7 cells, more than can matter. */
function worley({ distance, feature }, x, y, seeds) {
  const points = [];
  for (let i = Math.floor(x) - 3; i <= x + 3; i++) {
    for (let j = Math.floor(y) - 3; j <= y + 3; j++) {
      const hash = scramble(key(i, j, seeds));
      points.push({
        hash,
        way: DISTANCES[distance](i + 0.5 + unit(hash) / 2 - x, j + 0.5 + unit(hash << 16) / 2 - y),
      });
    }
  }
  const [first, second] = points.toSorted((a, b) => a.way - b.way);
  if (feature === 'cell') return unit(scramble(first.hash ^ 0x1dde90c9));
  return 2 * { f1: first.way, f2: second.way, 'f2-f1': second.way - first.way }[feature] - 1;
}

const SALTS = { white: 1, bilinear: 2, bicubic: 2, perlin: 3, simplex: 4, worley: 5 };
const FOLDS = { fbm: (n) => 0.5 + n / 2, ridged: (n) => (1 - Math.abs(n)) ** 2, billow: Math.abs };

export function referenceNoise(basis, { frequency, octaves, gain, lacunarity, fractal }, seed, x, y) {
  const { fround } = Math;
  const salted = hashPair(seed, SALTS[basis.name]);
  let [sum, total] = [0, 0];
  for (let octave = 0; octave < octaves; octave++) {
    // Positions are float32 by contract; white noise and cell values jump where one rounds the other way.
    const place = (position, shift) =>
      fround(fround(position * fround(frequency * lacunarity ** octave)) + fround((octave * shift) % 1));
    const where = [
      place(x, 0.7548776662),
      place(y, 0.569840291),
      [hashPair(salted, 2 * octave), hashPair(salted, 2 * octave + 1)],
    ];
    const noise =
      basis.name === 'simplex'
        ? simplex(...where)
        : basis.name === 'worley'
          ? worley(basis, ...where)
          : lattice(basis.name, ...where);
    sum += gain ** octave * FOLDS[fractal](noise);
    total += gain ** octave;
  }
  return sum / total;
}
