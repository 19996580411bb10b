// Catmull-Rom interpolation: it passes through the samples, and its slopes have no creases. Edges are repeated.
import { clamp } from '../math/scalar.ts';
import { addressOf, type Address, type HeapArray } from '../runtime/address.ts';
import { padToLanes, scratch, simd } from '../runtime/wasm.ts';
import { areaOf, type Raster } from './area.ts';
import type { Positions } from './field.ts';

/** Four source indices and weights for each position on one axis. */
interface Taps {
  indices: Int32Array;
  weights: Float64Array;
}

function makeTaps(count: number): Taps {
  return { indices: new Int32Array(4 * count), weights: new Float64Array(4 * count) };
}

function setTaps(
  { indices, weights }: Taps,
  slot: number,
  position: number,
  phase: number,
  spacing: number,
  first: number,
  count: number,
): void {
  let place = clamp((position - phase) / spacing, first, first + count - 1);
  // Positions are float32: one within its own rounding of a sample is that sample.
  const nearest = Math.round(place);
  if (Math.abs(place - nearest) * spacing <= Math.abs(position) * 1.2e-7) place = nearest;
  const cell = Math.floor(place);
  const t = place - cell;
  const at = 4 * slot;
  for (let tap = 0; tap < 4; tap++) indices[at + tap] = clamp(cell - first + tap - 1, 0, count - 1);
  weights[at] = ((2 - t) * t - 1) * t * 0.5;
  weights[at + 1] = ((3 * t - 5) * t * t + 2) * 0.5;
  weights[at + 2] = ((4 - 3 * t) * t + 1) * t * 0.5;
  weights[at + 3] = (t - 1) * t * t * 0.5;
}

function alongRow(data: Float32Array, row: number, { indices, weights }: Taps, at: number): number {
  return (
    data[row + indices[at]] * weights[at] +
    data[row + indices[at + 1]] * weights[at + 1] +
    data[row + indices[at + 2]] * weights[at + 2] +
    data[row + indices[at + 3]] * weights[at + 3]
  );
}

function atPoints(out: Float32Array, { area, data }: Raster, { xs, ys }: Positions): void {
  const across = makeTaps(1);
  const down = makeTaps(1);
  for (let index = 0; index < out.length; index++) {
    setTaps(across, 0, xs[index], area.phaseX, area.spacing, area.left, area.width);
    setTaps(down, 0, ys[index], area.phaseY, area.spacing, area.top, area.height);
    let sum = 0;
    for (let tap = 0; tap < 4; tap++)
      sum += alongRow(data, down.indices[tap] * area.width, across, 0) * down.weights[tap];
    out[index] = sum;
  }
}

/** Gives a function that interpolates a source row at every column. It keeps the last four rows. */
function linesOf(
  { area, data }: Raster,
  { indices, weights }: Taps,
): { lineAt(row: number): Address; blended: HeapArray } {
  const width = indices.length / 4;
  const padded = padToLanes(width);
  const [source, starts, pairs, blended, ...lines] = scratch(
    area.width + 3,
    padded,
    8 * padded,
    padded,
    2 * padded,
    2 * padded,
    2 * padded,
    2 * padded,
  );
  const firsts = new Int32Array(starts.buffer, starts.byteOffset, padded).fill(0);
  const paired = new Float64Array(pairs.buffer, pairs.byteOffset, 4 * padded).fill(0);
  let [west, east] = [area.width, 0];
  for (let column = 0; column < width; column++) {
    // A source row is copied in one sample along, so this is the tap before the cell's own.
    firsts[column] = indices[4 * column + 1];
    west = Math.min(west, indices[4 * column]);
    east = Math.max(east, indices[4 * column + 3]);
    for (let tap = 0; tap < 4; tap++)
      paired[8 * (column >> 1) + 2 * tap + (column & 1)] = weights[4 * column + tap];
  }
  const held = [-1, -1, -1, -1];
  const lineAt = (row: number): Address => {
    const line = addressOf(lines[row & 3]);
    if (held[row & 3] === row) return line;
    held[row & 3] = row;
    const start = row * area.width;
    source.set(data.subarray(start + west, start + east + 1), west + 1);
    source[west] = source[west + 1];
    source[east + 2] = source[east + 3] = source[east + 1];
    simd().interpolateRow(line, padded, addressOf(source), addressOf(starts), addressOf(pairs));
    return line;
  };
  return { lineAt, blended: blended.subarray(0, width) };
}

function onGrid(out: Float32Array, source: Raster, { xs, ys }: Positions): void {
  const { area, data } = source;
  const width = xs.length;
  const across = makeTaps(width);
  xs.forEach((x, column) => setTaps(across, column, x, area.phaseX, area.spacing, area.left, area.width));
  const onColumns = xs.every((_, column) => across.weights[4 * column + 1] === 1);
  const unbroken =
    onColumns && xs.every((_, column) => across.indices[4 * column + 1] === across.indices[1] + column);
  let lines: ReturnType<typeof linesOf> | undefined;
  const down = makeTaps(1);
  const { indices, weights } = down;
  for (let row = 0, at = 0; row < ys.length; row++, at += width) {
    setTaps(down, 0, ys[row], area.phaseY, area.spacing, area.top, area.height);
    if (onColumns && weights[1] === 1) {
      const start = indices[1] * area.width;
      if (unbroken) out.set(data.subarray(start + across.indices[1], start + across.indices[1] + width), at);
      else
        for (let column = 0; column < width; column++)
          out[at + column] = data[start + across.indices[4 * column + 1]];
      continue;
    }
    const { lineAt, blended } = (lines ??= linesOf(source, across));
    simd().blendLines(
      addressOf(blended),
      width,
      lineAt(indices[0]),
      lineAt(indices[1]),
      lineAt(indices[2]),
      lineAt(indices[3]),
      weights[0],
      weights[1],
      weights[2],
      weights[3],
    );
    out.set(blended, at);
  }
}

export function resample(out: Float32Array, source: Raster, at: Positions): void {
  if (at.grid) onGrid(out, source, at);
  else atPoints(out, source, at);
}

/** Samples a square grid that spans the whole world. */
export function resampleWorld(out: Float32Array, data: Float32Array, at: Positions): void {
  resample(out, { area: areaOf(Math.sqrt(data.length) | 0), data }, at);
}
