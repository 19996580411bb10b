const isApple = /Mac|iPhone|iPad/.test(navigator.userAgent);

/** Whether the event is in a text field, where keys and the clipboard are the field's own. */
export function isTyping({ target }: Event): boolean {
  return (
    target instanceof Element &&
    target.matches('textarea, input:not([type=range], [type=checkbox], [type=color])')
  );
}

/** Whether the focused control has its own use for the key: a list for letters, a button for Space, a slider for Home. */
export function isControlsOwn({ target }: Event, keys: string): boolean {
  if (!(target instanceof Element) || keys.startsWith('Mod+')) return false;
  return (
    target.matches('select') ||
    (keys === 'Space' && target.matches('button, input, summary, a')) ||
    (keys === 'Home' && target.matches('input, [role=separator]'))
  );
}

/** Such as "Mod+Shift+G", where Mod is Ctrl, or Cmd on a Mac. */
export function keysOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // With Option, or on a keyboard of another script, a letter's key gives some other character.
  const name =
    key === ' '
      ? 'Space'
      : /^[ -~]+$/.test(key)
        ? key[0].toUpperCase() + key.slice(1)
        : code.replace('Key', '');
  const [mod, other] = isApple ? [metaKey, ctrlKey] : [ctrlKey, metaKey];
  return [mod && 'Mod', other && 'Other', altKey && 'Alt', shiftKey && 'Shift', name]
    .filter(Boolean)
    .join('+');
}

/** As this computer's keyboard has them. */
export function keysLabel(keys: string): string {
  return isApple ? keys.replace('Mod+', '⌘').replace('Alt+', '⌥') : keys.replace('Mod', 'Ctrl');
}

export function shortcut(keys: string): string {
  return keysLabel(`Mod+${keys}`);
}
