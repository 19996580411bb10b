import { LINK_START } from '../../formats/link.ts';
import type { Point } from '../../graph/document.ts';
import { looksLikeJson } from '../../graph/json.ts';
import { shortcut } from '../controls/keys.ts';
import { readForEditing } from '../projects/opening.ts';
import { insert } from '../state/actions.ts';
import { notify, notifyFailure } from '../state/notices.ts';
import { offerExpression } from '../state/terrains.ts';
import { readClipboard } from '../storage/clipboard.ts';

/** Text may be nodes, a share link or an expression. */
export function paste(text: string, corner: () => Point): void {
  try {
    if (looksLikeJson(text)) insert(readForEditing(text), corner());
    else if (/^\s*https?:\S*#graph=/.test(text)) location.hash = text.slice(text.indexOf(LINK_START));
    else offerExpression(text, corner);
  } catch (error) {
    notifyFailure('Nothing was pasted.', error);
  }
}

export async function pasteClipboard(corner: () => Point): Promise<void> {
  const text = await readClipboard();
  if (text !== undefined) paste(text, corner);
  else
    notify(
      'warning',
      `The browser does not let this page read the clipboard. Press ${shortcut('V')} to paste.`,
    );
}
