// The clipboard. A page on a plain-HTTP host has no `navigator.clipboard`, and any page may be refused it.
import { TerraloomError } from '../../graph/errors.ts';

/** Needs no secure page, but only works during a click or a key press. */
function copyByCommand(text: string): void {
  let copied = false;
  const fill = (event: ClipboardEvent): void => {
    event.preventDefault();
    event.stopImmediatePropagation();
    event.clipboardData?.setData('text/plain', text);
    copied = true;
  };
  // Safari copies nothing without a selection. A text box would take the focus from an open dialog.
  const anchor = Object.assign(document.createElement('span'), { textContent: '.' });
  anchor.style.cssText = 'position: fixed; opacity: 0; -webkit-user-select: text; user-select: text';
  document.body.append(anchor);
  getSelection()?.selectAllChildren(anchor);
  addEventListener('copy', fill, true);
  const allowed = document.execCommand('copy');
  removeEventListener('copy', fill, true);
  getSelection()?.removeAllRanges();
  anchor.remove();
  if (!allowed || !copied) throw new TerraloomError('The browser does not let this page use the clipboard.');
}

export async function writeClipboard(text: string): Promise<void> {
  if (navigator.clipboard) await navigator.clipboard.writeText(text).catch(() => copyByCommand(text));
  else copyByCommand(text);
}

/** Undefined where the page may not read it. The user's own Paste key always may. */
export async function readClipboard(): Promise<string | undefined> {
  return navigator.clipboard?.readText?.().catch(() => undefined);
}
