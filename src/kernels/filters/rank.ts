// Filters that pick one of the samples in a disc. `radius` is in world widths, and `source` reaches beyond it.
import { calculate } from '../math/arithmetic.ts';
import type { Coroutine } from '../runtime/coroutine.ts';
import { copyArea, type Raster } from '../sampling/area.ts';

/** Half the disc's width on each row from its middle outwards, in samples. */
function discRows(radius: number): number[] {
  return Array.from({ length: Math.floor(radius) + 1 }, (_, row) =>
    Math.floor(Math.sqrt(radius * radius - row * row)),
  );
}

/** The highest or lowest sample. Rows are widened a sample at a time, so the cost grows with the radius and not its square. */
export function* extremeInDisc(
  target: Raster,
  source: Raster,
  radius: number,
  pick: 'maximum' | 'minimum',
): Coroutine {
  const rows = discRows(radius / target.area.spacing);
  const { width } = source.area;
  const all = source.data;
  const [wide, result] = [all.slice(), all.slice()];
  const join = (into: Float32Array, from: Float32Array, shift: number): void => {
    const part = into.subarray(Math.max(0, -shift), into.length - Math.max(0, shift));
    calculate(pick, part, part, from.subarray(Math.max(0, shift), from.length + Math.min(0, shift)));
  };
  for (let half = 0; half <= rows[0]; half++) {
    if (half > 0) for (const shift of [half, -half]) join(wide, all, shift);
    for (const [row, wanted] of rows.entries())
      if (wanted === half) for (const shift of [row, -row]) join(result, wide, shift * width);
    yield half / (rows[0] + 1);
  }
  copyArea({ area: source.area, data: result }, target, target.area);
}

/** Hoare's selection, which reorders the values. */
function middleOf(values: Float32Array): number {
  const middle = values.length >> 1;
  for (let low = 0, high = values.length - 1; low < high;) {
    const pivot = values[middle];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const swapped = values[left];
      values[left++] = values[right];
      values[right--] = swapped;
    }
    if (right < middle) low = left;
    if (middle < left) high = right;
  }
  return values[middle];
}

export function* medianInDisc({ area, data }: Raster, source: Raster, radius: number): Coroutine {
  const rows = discRows(radius / area.spacing);
  const { width, left, top } = source.area;
  const taps: number[] = [];
  for (let row = 1 - rows.length; row < rows.length; row++)
    for (let column = -rows[Math.abs(row)]; column <= rows[Math.abs(row)]; column++)
      taps.push(row * width + column);
  const values = new Float32Array(taps.length);
  const filterRow = (row: number): void => {
    const start = (area.top - top + row) * width + area.left - left;
    for (let column = 0; column < area.width; column++) {
      for (let tap = 0; tap < taps.length; tap++) values[tap] = source.data[start + column + taps[tap]];
      data[row * area.width + column] = middleOf(values);
    }
  };
  for (let row = 0; row < area.height; row++) {
    filterRow(row);
    yield row / area.height;
  }
}
