// Finds the evenly spaced grid lines that coordinates lie on.

export interface Axis {
  /** The lowest line's coordinate. */
  first: number;
  /** 0 if there is only one line. */
  step: number;
  /** Of lines, with those that have no point on them. */
  count: number;
}

/** As a share of all the coordinates' span: those nearer than this are one, written with rounding errors. */
const SAME = 2e-6;
/** As a share of a step: how far off its line a coordinate may be, as those with few decimals are. */
const SLACK = 0.3;

/** Sorted. */
function distinct(coordinates: Float64Array): Float64Array {
  const sorted = coordinates.toSorted();
  const least = SAME * (sorted[sorted.length - 1] - sorted[0]);
  let count = 1;
  for (const value of sorted) if (value - sorted[count - 1] > least) sorted[count++] = value;
  return sorted.subarray(0, count);
}

/** The step is refined line by line, so that an error in the estimate does not add up across a wide gap. */
function fitted(values: Float64Array, estimate: number): Axis | undefined {
  const [first] = values;
  const lines = new Float64Array(values.length);
  let step = estimate;
  for (let at = 1; at < values.length; at++) {
    lines[at] = lines[at - 1] + Math.max(1, Math.round((values[at] - values[at - 1]) / step));
    if (at >= 8 || at === values.length - 1) step = (values[at] - first) / lines[at];
  }
  const fits = values.every((value, at) => Math.abs((value - first) / step - lines[at]) <= SLACK);
  return fits ? { first, step, count: lines[values.length - 1] + 1 } : undefined;
}

/** Undefined if they lie on no such lines. */
export function axisOf(coordinates: Float64Array): Axis | undefined {
  const values = distinct(coordinates);
  if (values.length === 1) return { first: values[0], step: 0, count: 1 };
  const gaps = values
    .subarray(1)
    .map((value, at) => value - values[at])
    .toSorted();
  // The usual gap is a step, unless most lines are empty; the least is one, unless rounding has narrowed it.
  return fitted(values, gaps[(gaps.length - 1) >> 1]) ?? fitted(values, gaps[0]);
}
