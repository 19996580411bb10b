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

export function finish(steps) {
  for (;;) {
    const next = steps.next();
    if (next.done) return next.value;
  }
}
