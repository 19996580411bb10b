// The coefficients of wavelet noise (Cook and DeRose 2005): random numbers, less all that a grid of half the size
// could hold of them.
import { hashPair, signedUnit } from '../random/hash.ts';
import { addressOf, type Address } from '../runtime/address.ts';
import { lookupTable } from '../runtime/wasm.ts';

/** As in assembly/wavelet.ts. */
const PERIOD = 128;
const STRIDE = PERIOD + 4;

const HALF_FILTER = [
  0.000334, -0.001528, 0.00041, 0.003545, -0.000938, -0.008233, 0.002172, 0.01912, -0.00504, -0.044412,
  0.011655, 0.103311, -0.025936, -0.24378, 0.033979, 0.65534,
];
const DOWNSAMPLING = [...HALF_FILTER, ...HALF_FILTER.toReversed()];

/** Downsamples and upsamples each row, and gives the result turned over its diagonal. */
function coarsePart(values: Float64Array): Float64Array {
  const result = new Float64Array(values.length);
  const halved = new Float64Array(PERIOD / 2);
  for (let row = 0; row < PERIOD; row++) {
    for (let index = 0; index < halved.length; index++) {
      let sum = 0;
      for (let tap = 0; tap < 32; tap++)
        sum += DOWNSAMPLING[tap] * values[row * PERIOD + ((2 * index - 15 + tap) & (PERIOD - 1))];
      halved[index] = sum;
    }
    for (let column = 0; column < PERIOD; column++) {
      const other = ((column >> 1) + (column & 1 ? 1 : -1)) & (PERIOD / 2 - 1);
      result[column * PERIOD + row] = 0.75 * halved[column >> 1] + 0.25 * halved[other];
    }
  }
  return result;
}

let held: number | undefined;

/** The address of this seed's coefficients. */
export function waveletTable(seed: number): Address {
  const coefficients = lookupTable(STRIDE * (PERIOD + 2));
  if (held === seed) return addressOf(coefficients);
  const random = Float64Array.from({ length: PERIOD * PERIOD }, (_, index) =>
    signedUnit(hashPair(seed, index)),
  );
  const coarse = coarsePart(coarsePart(random));
  const fine = (column: number, row: number): number => {
    const at = (row % PERIOD) * PERIOD + (column % PERIOD);
    return random[at] - coarse[at];
  };
  // Adding a copy at an odd offset evens out the variance of odd and even coefficients.
  const offset = PERIOD / 2 + 1;
  for (let row = 0; row < PERIOD + 2; row++)
    for (let column = 0; column < STRIDE; column++)
      coefficients[row * STRIDE + column] = 0.7 * (fine(column, row) + fine(column + offset, row + offset));
  held = seed;
  return addressOf(coefficients);
}
