// Chooses a sample type and a byte order that a header leaves open, as those that look most like land.
import { viewOf } from '../../bytes.ts';
import { SAMPLES, type Layout, type SampleType } from './layout.ts';

export interface Reading {
  type: SampleType;
  byteOrder: 'little' | 'big';
}

const MOST_ROWS = 64;
/** No height is larger, even in millimetres; and none is smaller, unless it is 0. */
const [LARGEST, SMALLEST] = [3e7, 1e-12];

/** The sum of the steps between neighbours, on some rows. A value that is no height counts as a huge step. */
function roughness(bytes: Uint8Array, layout: Layout, { type, byteOrder }: Reading, noData?: number): number {
  const { width, height, skip, strides } = layout;
  const [view, get] = [viewOf(bytes), SAMPLES[type][1]];
  let [sum, before] = [0, NaN];
  for (let row = 0; row < height; row += Math.ceil(height / MOST_ROWS)) {
    for (let column = 0; column < width; column++) {
      const value = get(view, skip + row * strides.row + column * strides.column, byteOrder === 'little');
      if (Math.fround(value) === Math.fround(noData ?? NaN)) continue;
      if (value !== 0 && !(Math.abs(value) > SMALLEST && Math.abs(value) < LARGEST)) {
        sum += LARGEST;
      } else {
        sum += Math.abs(value - before) || 0;
        before = value;
      }
    }
  }
  return sum;
}

/** Of equals, the first. */
export function likeliestReading(bytes: Uint8Array, layout: Layout, noData?: number): Reading {
  const orders = layout.byteOrder ? [layout.byteOrder] : (['little', 'big'] as const);
  const readings = orders.flatMap((byteOrder) => layout.types.map((type) => ({ type, byteOrder })));
  if (readings.length === 1) return readings[0];
  const scores = readings.map((reading) => roughness(bytes, layout, reading, noData));
  return readings[scores.indexOf(Math.min(...scores))];
}
