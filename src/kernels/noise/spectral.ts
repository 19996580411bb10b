// Spectral synthesis that is the same terrain on every grid, up to the finest waves that the grid holds.
import { calculate, calculateOne, makeFinite } from '../math/arithmetic.ts';
import { spectralSum } from '../math/fourier.ts';
import { hypot } from '../math/scalar.ts';
import type { Coroutine } from '../runtime/coroutine.ts';
import { rasterAt } from '../sampling/catmull-rom.ts';
import type { Point } from '../sampling/field.ts';
import { sideOf } from '../sampling/grid.ts';
import type { Grain } from './grain.ts';
import { wrapped } from '../sampling/positions.ts';

/** Cycles across the world. The scale is set by the waves up to this, so that it does not depend on the grid. */
const SCALING_BAND = 64;

/** Of the heights. */
const DEVIATION = 0.15;

function deviationOf(exponent: number): number {
  const side = 2 * SCALING_BAND + 1;
  const powers = Float32Array.from(
    { length: side * side },
    (_, at) => hypot((at % side) - SCALING_BAND, Math.floor(at / side) - SCALING_BAND) || Infinity,
  );
  makeFinite(powers);
  calculate('power', powers, powers, -2 * exponent);
  return Math.sqrt(powers.reduce((sum, power) => sum + power, 0));
}

/** `cells` by `cells` samples about 0.5, with two more on each side from the other side: it repeats. */
export function* spectralTerrain(cells: number, exponent: number, seed: number): Coroutine<Float32Array> {
  const sum = yield* spectralSum(cells, exponent, seed);
  const scale = DEVIATION / deviationOf(exponent);
  const side = cells + 4;
  const heights = new Float32Array(side * side);
  for (let row = 0; row < side; row++) {
    const from = ((row + cells - 2) % cells) * cells;
    for (let column = 0; column < side; column++)
      heights[row * side + column] = 0.5 + scale * sum[from + ((column + cells - 2) % cells)];
  }
  return heights;
}

/** The grain ends at about so many cells across the world. */
const FINEST_CELLS = 8192;

/** Noise in place of the waves that are too short for the grid. It repeats too. */
export function spectralGrain(cells: number, exponent: number): Grain {
  // The next octave is a ring of waves about this frequency, and its power is their number times that of one.
  const frequency = cells / Math.SQRT2;
  const ring = Math.sqrt(2 * Math.PI * Math.LN2) * calculateOne('power', frequency, 1 - exponent);
  return {
    cells,
    octaves: Math.max(1, 32 - Math.clz32(FINEST_CELLS / cells)),
    // The share is fitted, so that the ground bends as much over two samples as that of a finer grid.
    deviation: (0.65 * DEVIATION * ring) / deviationOf(exponent),
    // Below an exponent of 1 the octaves would grow without end.
    gain: Math.min(0.8, calculateOne('power', 2, 1 - exponent)),
    periodic: true,
  };
}

/** The samples lie in the middles of their cells. */
export function spectralAt(data: Float32Array, at: Point): number {
  'use float64';
  const side = sideOf(data);
  const spacing = 1 / (side - 4);
  const area = {
    spacing,
    phaseX: spacing / 2,
    phaseY: spacing / 2,
    left: -2,
    top: -2,
    width: side,
    height: side,
  };
  return rasterAt({ area, data }, wrapped(at));
}
