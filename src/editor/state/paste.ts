import { LINK_START } from '../../formats/link.ts';
import type { Point } from '../../graph/document.ts';
import { looksLikeJson } from '../../graph/json.ts';
import { readForEditing } from '../storage/opening.ts';
import { insert } from './actions.ts';
import { notifyFailure } from './notices.ts';
import { offerExpression } from './terrains.ts';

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
