// Spectral synthesis that is the same terrain on every grid, up to the finest waves that the grid holds.
import { calculate, makeFinite } from '../math/arithmetic.ts';
import { spectralSum } from '../math/fourier.ts';
import { hypot } from '../math/scalar.ts';
import type { Coroutine } from '../runtime/coroutine.ts';
import type { Positions } from '../sampling/field.ts';
import { sideOf } from '../sampling/grid.ts';
import { resample } from '../sampling/resample.ts';

/** Cycles across the world. The scale is set by the waves up to this, so that it does not depend on the grid. */
const SCALING_BAND = 64;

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
  const scale = 0.15 / deviationOf(exponent);
  const side = cells + 4;
  const wrapped = new Float32Array(side * side);
  for (let row = 0; row < side; row++) {
    const from = ((row + cells - 2) % cells) * cells;
    for (let column = 0; column < side; column++)
      wrapped[row * side + column] = 0.5 + scale * sum[from + ((column + cells - 2) % cells)];
  }
  return wrapped;
}

/** The samples lie in the middles of their cells. */
export function sampleSpectral(out: Float32Array, data: Float32Array, { grid, xs, ys }: Positions): void {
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
  const inWorld = (position: number): number => position - Math.floor(position);
  resample(out, { area, data }, { grid, xs: xs.map(inWorld), ys: ys.map(inWorld) });
}
