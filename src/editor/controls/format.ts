/** A number short enough for a label. */
export function brief(value: number): string {
  const size = Math.abs(value);
  const text = size >= 1e5 ? value.toExponential(1) : value.toFixed(size >= 100 ? 0 : size >= 10 ? 1 : 2);
  return text.replace(/^-(0\.00)$/, '$1').replace('-', '−');
}

export function duration(milliseconds: number): string {
  return milliseconds < 1
    ? '<1 ms'
    : milliseconds < 1000
      ? `${Math.round(milliseconds)} ms`
      : `${(milliseconds / 1000).toFixed(1)} s`;
}
