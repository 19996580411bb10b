import { create } from 'zustand';
import { messageOf } from '../../graph/errors.ts';

export interface Notice {
  tone: 'info' | 'warning' | 'error';
  text: string;
  action?: { label: string; run: () => void };
  alternative?: Notice['action'];
}

/** Milliseconds. Warnings and errors stay until they are closed or others take their place. */
const INFO_TIME = 4000;
const MOST_NOTICES = 3;

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

export function dismiss(notice: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));
}

export function notify(
  tone: Notice['tone'],
  text: string,
  action?: Notice['action'],
  alternative?: Notice['action'],
): void {
  const notice = { tone, text, action, alternative };
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((other) => other.text !== text), notice].slice(-MOST_NOTICES),
  }));
  if (tone === 'info') setTimeout(() => dismiss(notice), action ? 3 * INFO_TIME : INFO_TIME);
}

/** `what` says what did not happen, as a sentence; the error says why. */
export function notifyFailure(what: string, error: unknown, action?: Notice['action']): void {
  notify('error', `${what} ${messageOf(error)}`, action);
}
