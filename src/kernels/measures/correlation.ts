/** Pearson's, of two fields of one size. It is 0 if either is level. */
export function correlationOf(a: Float32Array, b: Float32Array): number {
  const [meanA, meanB] = [a, b].map((field) => field.reduce((sum, value) => sum + value, 0) / field.length);
  let [product, squaresA, squaresB] = [0, 0, 0];
  for (let at = 0; at < a.length; at++) {
    product += (a[at] - meanA) * (b[at] - meanB);
    squaresA += (a[at] - meanA) * (a[at] - meanA);
    squaresB += (b[at] - meanB) * (b[at] - meanB);
  }
  return product / Math.sqrt(squaresA * squaresB) || 0;
}
