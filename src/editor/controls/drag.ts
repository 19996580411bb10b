import type { PointerEvent as ReactPointerEvent } from 'react';

/** Follows the pointer until it is let go, and marks the press as taken. */
export function drag(start: ReactPointerEvent, onMove: (event: PointerEvent) => void): void {
  start.preventDefault();
  // A press that is taken moves no focus, and a field that kept it would keep the shortcuts too.
  if (document.activeElement instanceof HTMLElement && document.activeElement !== start.currentTarget)
    document.activeElement.blur();
  const ended = new AbortController();
  const { signal } = ended;
  addEventListener('pointermove', onMove, { signal });
  for (const type of ['pointerup', 'pointercancel']) addEventListener(type, () => ended.abort(), { signal });
}
