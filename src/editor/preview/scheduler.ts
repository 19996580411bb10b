// Keeps the thumbnails and the viewport's picture up to date with the document.
import { useDocument } from '../state/document.ts';
import { notifyFailure } from '../state/notices.ts';
import { useSession } from '../state/session.ts';
import { newestOnly } from './newest.ts';
import { refreshThumbnails } from './thumbnails.ts';
import { refreshView } from './view.ts';

const SEEN_IN_VIEW = [
  'selection',
  'pinned',
  'port',
  'drape',
  'sunBearing',
  'sunHeight',
  'mode',
  'contours',
  'focus',
] as const;

export function startPreviews(): void {
  const onError = (error: unknown): void => notifyFailure('The previews could not be drawn.', error);
  const [runThumbnails, runView] = [newestOnly(onError), newestOnly(onError)];
  const refresh = (): void => {
    runThumbnails(refreshThumbnails);
    runView(refreshView);
  };
  useDocument.subscribe((now, before) => now.present.graph !== before.present.graph && refresh());
  useSession.subscribe((now, before) => {
    if (now.trail !== before.trail || now.water !== before.water) refresh();
    else if (SEEN_IN_VIEW.some((name) => now[name] !== before[name])) runView(refreshView);
  });
  refresh();
}
