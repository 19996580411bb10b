// What the simulations do to a whole grid, whether it ends at its border or wraps.
import { blur } from '../filters/blur.ts';
import { calculate } from '../math/arithmetic.ts';
import { clamp } from '../math/scalar.ts';
import { fractalNoise } from '../noise/fractal.ts';
import type { Coroutine } from '../runtime/coroutine.ts';
import { areaOf, grow, positionsOf, split, type Raster } from '../sampling/area.ts';
import type { Value } from '../sampling/field.ts';
import { blurred, padded, resampleGrid, sideOf } from '../sampling/grid.ts';
import { resample } from '../sampling/resample.ts';
import { repeatEdges } from '../sampling/wrapping.ts';

/** The row or column that stands for `index`, which may lie beyond the grid. */
export function within(index: number, side: number, wraps: boolean): number {
  if (index >= 0 && index < side - 1) return index;
  return wraps ? ((index % (side - 1)) + side - 1) % (side - 1) : clamp(index, 0, side - 1);
}

/** Fills the margin around a grid from its nearest edge, or from the opposite one if it wraps. */
export function refreshMargin(framed: Float32Array, margin: number, wraps: boolean): void {
  const width = sideOf(framed);
  const side = width - 2 * margin;
  for (let place = 0; place < width; place++) {
    const from = margin + within(place - margin, side, wraps);
    if (from !== place)
      for (let row = 0; row < framed.length; row += width) framed[row + place] = framed[row + from];
  }
  for (let place = 0; place < width; place++) {
    const from = margin + within(place - margin, side, wraps);
    if (from !== place) framed.copyWithin(place * width, from * width, (from + 1) * width);
  }
}

export function bordered(grid: Float32Array, margin: number, wraps: boolean): Float32Array {
  const { data } = padded(grid, margin);
  if (wraps) refreshMargin(data, margin, true);
  return data;
}

export function unbordered(framed: Float32Array, margin: number): Float32Array {
  const width = sideOf(framed);
  const side = width - 2 * margin;
  const grid = new Float32Array(side * side);
  for (let row = 0, from = margin * (width + 1); row < side; row++, from += width)
    grid.set(framed.subarray(from, from + side), row * side);
  return grid;
}

function wrappedRound(grid: Float32Array, margin: number): Raster {
  return { area: grow(areaOf(sideOf(grid)), margin), data: bordered(grid, margin, true) };
}

export function resized(grid: Float32Array, side: number, wraps: boolean): Float32Array {
  if (!wraps) return resampleGrid(grid, side);
  const out = new Float32Array(side * side);
  resample(out, wrappedRound(grid, 2), positionsOf(areaOf(side)));
  repeatEdges(out);
  return out;
}

export function resizedMask(mask: Value, side: number, wraps: boolean): Value {
  if (typeof mask === 'number') return mask;
  const out = resized(mask, side, wraps);
  calculate('clamp', out, out, 0, 1);
  return out;
}

/** `radius` is in world widths. */
export function* smoothed(grid: Float32Array, radius: number, wraps: boolean): Coroutine<Float32Array> {
  if (!wraps) return yield* blurred(grid, radius);
  const side = sideOf(grid);
  if (radius * side > 128)
    return resized(yield* smoothed(resized(grid, (side + 1) >> 1, true), radius, true), side, true);
  const data = new Float32Array(grid.length);
  yield* blur({ area: areaOf(side), data }, wrappedRound(grid, Math.ceil(radius * side) + 3), radius);
  repeatEdges(data);
  return data;
}

/** Two octaves of Perlin noise, mostly within ±1, whose longer waves span about `cells`. */
export function roughness(side: number, cells: number, seed: number, wraps: boolean): Float32Array {
  const out = new Float32Array(side * side);
  const settings = {
    frequency: (side - 1) / cells,
    octaves: 2,
    gain: 0.7,
    fractal: 'fbm',
    lacunarity: 2,
  } as const;
  for (const strip of split(areaOf(side), side, 256)) {
    const rows = out.subarray(strip.top * side, (strip.top + strip.height) * side);
    fractalNoise(rows, positionsOf(strip), { name: 'perlin', periodic: wraps }, settings, seed);
  }
  calculate('remap', out, out, 0.25, 0.75, -1, 1);
  if (wraps) repeatEdges(out);
  return out;
}

/** Moves each cell towards the mean of the nine around it, by its share. The border of a grid that does not wrap stays. */
export function relax(
  heights: Float32Array,
  shares: Float32Array,
  spare: Float32Array,
  wraps: boolean,
): void {
  const side = sideOf(heights);
  const first = wraps ? 0 : 1;
  spare.set(heights);
  for (let row = first; row < side - 1; row++) {
    const north = within(row - 1, side, wraps) * side;
    const here = row * side;
    const south = here + side;
    const west = within(first - 1, side, wraps);
    // Weights of 1, 2, 1 down each column and then across, which favour no direction.
    let before = spare[north + west] + 2 * spare[here + west] + spare[south + west];
    let middle = spare[north + first] + 2 * spare[here + first] + spare[south + first];
    for (let column = first; column < side - 1; column++) {
      const after = spare[north + column + 1] + 2 * spare[here + column + 1] + spare[south + column + 1];
      heights[here + column] +=
        shares[here + column] * ((before + 2 * middle + after) / 16 - spare[here + column]);
      before = middle;
      middle = after;
    }
  }
  if (wraps) repeatEdges(heights);
}
