// Keeps the thumbnails and the viewport's picture up to date with the document.
import { WorkerDeath } from '../../engine/pool/pool.ts';
import { useDocument } from '../state/document.ts';
import { notifyFailure } from '../state/notices.ts';
import { useSession } from '../state/session.ts';
import { newestOnly, type Turn } from './newest.ts';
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
  'cutaways',
  'focus',
] as const;

/** Hears of the evaluation's course, so that it can be told later whether that killed the tab. */
export interface EvaluationWatcher {
  started(): void;
  finished(): void;
  crashed(): void;
}

/** The work has been tried on a second worker already. */
function giveUp(error: WorkerDeath, watcher: EvaluationWatcher): void {
  watcher.crashed();
  useSession.setState({ paused: true });
  notifyFailure(
    'The graph stopped the evaluator twice, so evaluation is paused. Lower its largest grids, then resume.',
    error,
  );
}

export function startPreviews(watcher: EvaluationWatcher): void {
  let running = 0;
  const [runThumbnails, runView] = [refreshThumbnails, refreshView].map((refresh) => {
    const run = newestOnly((error) => notifyFailure('The previews could not be drawn.', error));
    const job = async (turn: Turn): Promise<void> => {
      if (useSession.getState().paused) return;
      running++;
      watcher.started();
      try {
        await refresh(turn);
      } catch (error) {
        if (!(error instanceof WorkerDeath) || turn.outdated.aborted) throw error;
        giveUp(error, watcher);
      } finally {
        if (--running === 0) watcher.finished();
      }
    };
    return () => run(job);
  });
  const refresh = (): void => {
    runThumbnails();
    runView();
  };
  useDocument.subscribe((now, before) => now.present.graph !== before.present.graph && refresh());
  useSession.subscribe((now, before) => {
    if (now.trail !== before.trail || now.water !== before.water || now.paused !== before.paused) refresh();
    else if (SEEN_IN_VIEW.some((name) => now[name] !== before[name])) runView();
  });
  refresh();
}
