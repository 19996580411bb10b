// A mark stands in storage while a project is being evaluated. One that outlives its tab means that the evaluation
// killed the tab, so the project opens paused.
import type { EvaluationWatcher } from '../preview/scheduler.ts';
import { notify } from '../state/notices.ts';
import { useSession } from '../state/session.ts';
import { recall, remember } from '../storage/settings.ts';
import { openKey } from './autosave.ts';

const TAB = `terraloom tab ${crypto.getRandomValues(new Uint32Array(2)).join('-')}`;

/** Held for as long as this tab lives. */
void navigator.locks?.request(TAB, () => new Promise(() => undefined)).catch(() => undefined);

export async function otherTabs(): Promise<string[] | undefined> {
  const held = (await navigator.locks?.query().catch(() => undefined))?.held;
  return held?.flatMap(({ name }) => (name?.startsWith('terraloom tab') && name !== TAB ? name : []));
}

let marked: string | undefined;

/** Marks a project, or with nothing clears the mark. */
function markEvaluating(key: string | undefined): void {
  if (key === marked) return;
  if (marked) remember('local', `evaluating-${marked}`, undefined);
  if (key) remember('local', `evaluating-${key}`, TAB);
  marked = key;
}

export const crashGuard: EvaluationWatcher = {
  started: () => markEvaluating(openKey()),
  finished: () => markEvaluating(undefined),
  // The mark is left standing, so that the next visit is paused too.
  crashed: () => void (marked = undefined),
};

export async function pauseIfCrashed(key: string): Promise<void> {
  const tab = recall('local', `evaluating-${key}`);
  if (!tab || (tab === TAB && marked === key) || (await otherTabs())?.includes(tab)) return;
  useSession.setState({ paused: true });
  notify(
    'warning',
    'This graph was being evaluated when Terraloom last stopped, so it is paused. Lower its largest grids, then resume.',
  );
}

addEventListener('pagehide', () => markEvaluating(undefined));
