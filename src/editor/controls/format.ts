/** A number short enough for a label. */
export function brief(value: number): string {
  const size = Math.abs(value);
  const text = size >= 1e5 ? value.toExponential(1) : value.toFixed(size >= 100 ? 0 : size >= 10 ? 1 : 2);
  return text.replace(/^-(0\.00)$/, '$1').replace('-', '−');
}

const isApple = /Mac|iPhone|iPad/.test(navigator.userAgent);

/** A shortcut with Ctrl, as this computer's keyboard has it. */
export function shortcut(keys: string): string {
  return `${isApple ? '⌘' : 'Ctrl+'}${keys}`;
}
