// Sums octaves of a noise into 0..1, by the fastest path that the positions and settings allow.
import { clamp } from '../math/scalar.ts';
import { hashPair } from '../random/hash.ts';
import { addressOf } from '../runtime/address.ts';
import { addressOrCopy, inPlace, scratch, simd } from '../runtime/wasm.ts';
import { listPositions, valueAt, type Positions } from '../sampling/field.ts';
import {
  kernelsOf,
  SALTS,
  type Basis,
  type GridKernel,
  type OctaveArguments,
  type PointsKernel,
} from './bases.ts';
import { FINEST_FREQUENCY, FRACTALS, listOctaves, placement, type FractalSettings } from './octaves.ts';

/** Samples a call on the general path: positions and sum stay in the processor's cache through all octaves. */
const CHUNK = 16384;

/** Plain noise is signed, and is centred on 0.5; folded noise is in 0..1 already. */
function centring({ fractal }: FractalSettings): { base: number; scale: number } {
  return fractal === 'fbm' ? { base: 0.5, scale: 0.5 } : { base: 0, scale: 1 };
}

function octaveArguments(settings: FractalSettings<number>, seed: number): OctaveArguments[] {
  const { scale } = centring(settings);
  const fractal = FRACTALS.indexOf(settings.fractal);
  return listOctaves(settings).map(({ frequency, weight }, octave) => [
    frequency,
    ...placement(seed, octave),
    weight * scale,
    fractal,
  ]);
}

function onGrid(
  out: Float32Array,
  at: Positions,
  kernel: GridKernel,
  settings: FractalSettings<number>,
  seed: number,
): void {
  const width = at.xs.length;
  const height = at.ys.length;
  // An odd multiple of 8, so that a column's samples do not all fall in one set of the processor's cache.
  const stride = ((width + 7) & ~7) | 8;
  const [sum, xs, ys, work] = scratch(stride * height, stride, height, 7 * stride + 3 * (height + 3));
  xs.set(at.xs);
  ys.set(at.ys);
  sum.fill(centring(settings).base);
  for (const octave of octaveArguments(settings, seed)) {
    kernel(addressOf(sum), addressOf(xs), addressOf(ys), stride, height, addressOf(work), ...octave);
  }
  const direct = inPlace(out, 0);
  simd().packRows(direct ? addressOf(out) : addressOf(sum), addressOf(sum), width, height, stride);
  if (!direct) out.set(sum.subarray(0, out.length));
}

function atPoints(
  out: Float32Array,
  at: Positions,
  kernel: PointsKernel,
  settings: FractalSettings<number>,
  seed: number,
): void {
  const [sum, xs, ys] = scratch(CHUNK, CHUNK, CHUNK);
  const octaves = octaveArguments(settings, seed);
  for (let first = 0; first < out.length; first += CHUNK) {
    const count = Math.min(CHUNK, out.length - first);
    if (at.grid) listPositions(at, first, count, xs, ys);
    const x = at.grid ? addressOf(xs) : addressOrCopy(at.xs, first, count, xs);
    const y = at.grid ? addressOf(ys) : addressOrCopy(at.ys, first, count, ys);
    sum.fill(centring(settings).base);
    for (const octave of octaves) kernel(addressOf(sum), x, y, count, ...octave);
    out.set(sum.subarray(0, count), first);
  }
}

/** For settings that differ from sample to sample. A fraction of an octave fades that octave in. */
function withWiredSettings(
  out: Float32Array,
  at: Positions,
  kernel: PointsKernel,
  settings: FractalSettings,
  seed: number,
): void {
  const count = out.length;
  const [noise, xs, ys, scaledXs, scaledYs, frequencies, weights, totals] = scratch(
    count,
    count,
    count,
    count,
    count,
    count,
    count,
    count,
  );
  const fractal = FRACTALS.indexOf(settings.fractal);
  listPositions(at, 0, count, xs, ys);
  for (let index = 0; index < count; index++) frequencies[index] = valueAt(settings.frequency, index);
  weights.fill(1);
  totals.fill(0);
  out.fill(0);
  for (let octave = 0, more = true; more; octave++) {
    for (let index = 0; index < count; index++) {
      scaledXs[index] = xs[index] * frequencies[index];
      scaledYs[index] = ys[index] * frequencies[index];
    }
    noise.fill(0);
    kernel(
      addressOf(noise),
      addressOf(scaledXs),
      addressOf(scaledYs),
      count,
      1,
      ...placement(seed, octave),
      1,
      fractal,
    );
    more = false;
    for (let index = 0; index < count; index++) {
      const remaining = valueAt(settings.octaves, index) - octave;
      if (remaining <= 0 || frequencies[index] > FINEST_FREQUENCY) continue;
      const weight = weights[index] * clamp(remaining, 0, 1);
      out[index] += weight * noise[index];
      totals[index] += weight;
      weights[index] *= valueAt(settings.gain, index);
      frequencies[index] *= valueAt(settings.lacunarity, index);
      more ||= remaining > 1;
    }
  }
  const { base, scale } = centring(settings);
  for (let index = 0; index < count; index++) out[index] = base + (scale * out[index]) / totals[index];
}

function isUniform(settings: FractalSettings): settings is FractalSettings<number> {
  const { frequency, octaves, gain, lacunarity } = settings;
  return [frequency, octaves, gain, lacunarity].every((value) => typeof value === 'number');
}

export function fractalNoise(
  out: Float32Array,
  at: Positions,
  basis: Basis,
  settings: FractalSettings,
  seed: number,
): void {
  const salted = hashPair(seed, SALTS[basis.name]);
  const { points, grid } = kernelsOf(basis, salted);
  if (!isUniform(settings) && 'periodic' in basis && basis.periodic)
    throw new Error('A tileable noise cannot have wires on its settings. Remove them, or turn Tileable off.');
  if (!isUniform(settings)) withWiredSettings(out, at, points, settings, salted);
  else if (at.grid && grid) onGrid(out, at, grid, settings, salted);
  else atPoints(out, at, points, settings, salted);
}
