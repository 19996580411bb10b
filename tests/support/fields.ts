export function largestDifference(a, b) {
  if (a.length !== b.length || a.length === 0)
    throw new Error(`Cannot compare ${a.length} values with ${b.length}.`);
  let largest = 0;
  for (let index = 0; index < a.length; index++) largest = Math.max(largest, Math.abs(a[index] - b[index]));
  return largest;
}

/** `size` by `size` samples of a square field, every `stride`th from (left, top). */
export function pick(data, size, { left = 0, top = 0, stride = 1 }) {
  const side = Math.sqrt(data.length);
  return Float32Array.from(
    { length: size * size },
    (_, index) => data[(top + Math.floor(index / size) * stride) * side + left + (index % size) * stride],
  );
}

export function mean(data) {
  return data.reduce((sum, value) => sum + value, 0) / data.length;
}

export function deviation(data) {
  const centre = mean(data);
  return Math.sqrt(data.reduce((sum, value) => sum + (value - centre) ** 2, 0) / data.length);
}

export function correlation(a, b) {
  const [centreA, centreB] = [mean(a), mean(b)];
  const covariance =
    a.reduce((sum, value, index) => sum + (value - centreA) * (b[index] - centreB), 0) / a.length;
  return covariance / (deviation(a) * deviation(b));
}

/** The mean difference between samples that are neighbours in a row. */
export function roughness(data) {
  const side = Math.sqrt(data.length);
  return (
    data.reduce((sum, value, index) => sum + (index % side ? Math.abs(value - data[index - 1]) : 0), 0) /
    (data.length - side)
  );
}

export { runToEnd } from '../../src/kernels/runtime/coroutine.ts';

export function at(data, x, y) {
  const side = Math.sqrt(data.length);
  return data[Math.round(y * (side - 1)) * side + Math.round(x * (side - 1))];
}

export function shareOf(data, holds) {
  return data.filter(holds).length / data.length;
}

export function span(data) {
  return [data.reduce((a, b) => Math.min(a, b)), data.reduce((a, b) => Math.max(a, b))];
}

export { filled, undrained } from './hollows.js';

/** Rise over run at each inner sample, in heights a world width, as [east, south]. */
export function gradients(data) {
  const side = Math.sqrt(data.length);
  const all = [];
  for (let row = 1; row < side - 1; row++)
    for (let cell = row * side + 1; cell < (row + 1) * side - 1; cell++)
      all.push([
        ((data[cell + 1] - data[cell - 1]) * (side - 1)) / 2,
        ((data[cell + side] - data[cell - side]) * (side - 1)) / 2,
      ]);
  return all;
}

/** How much slopes favour directions that repeat `times` round the compass: 0 for none, 1 for only those. */
export function directionBias(data, times) {
  const angles = gradients(data)
    .filter(([east, south]) => Math.hypot(east, south) > 0.3)
    .map(([east, south]) => times * Math.atan2(south, east));
  return Math.hypot(mean(angles.map(Math.cos)), mean(angles.map(Math.sin)));
}
