// Undo and redo, as immer's patches.
import {
  applyPatches,
  enablePatches,
  produceWithPatches,
  type Draft,
  type Objectish,
  type Patch,
} from 'immer';

enablePatches();

const MOST_UNDOS = 1000;

interface Change {
  redo: Patch[];
  undo: Patch[];
  gesture?: unknown;
}

export interface History<State> {
  present: State;
  past: readonly Change[];
  future: readonly Change[];
}

export function startHistory<State>(present: State): History<State> {
  return { present, past: [], future: [] };
}

/** Edits that follow each other with the same `gesture`, such as those of one drag, are one step. */
export function record<State extends Objectish>(
  history: History<State>,
  recipe: (draft: Draft<State>) => void,
  gesture?: unknown,
): History<State> {
  const [present, forward, backward] = produceWithPatches(
    history.present,
    (draft: Draft<State>) => void recipe(draft),
  );
  if (forward.length === 0) return history;
  const last = history.past.at(-1);
  if (gesture === undefined || last?.gesture !== gesture) {
    return {
      present,
      past: [...history.past.slice(1 - MOST_UNDOS), { redo: forward, undo: backward, gesture }],
      future: [],
    };
  }
  // A drag sets one value over and over, and a brush stroke's value is long.
  const [before, now] = [last.redo.at(-1), forward[0]];
  const repeats =
    forward.length === 1 &&
    now.op === 'replace' &&
    before?.op === 'replace' &&
    JSON.stringify(before.path) === JSON.stringify(now.path);
  const merged = repeats
    ? { ...last, redo: [...last.redo.slice(0, -1), now] }
    : { redo: [...last.redo, ...forward], undo: [...backward, ...last.undo], gesture };
  return { present, past: [...history.past.slice(0, -1), merged], future: [] };
}

export function undo<State extends Objectish>(history: History<State>): History<State> {
  const change = history.past.at(-1);
  if (!change) return history;
  return {
    present: applyPatches(history.present, change.undo),
    past: history.past.slice(0, -1),
    future: [...history.future, change],
  };
}

export function redo<State extends Objectish>(history: History<State>): History<State> {
  const change = history.future.at(-1);
  if (!change) return history;
  return {
    present: applyPatches(history.present, change.redo),
    past: [...history.past, change],
    future: history.future.slice(0, -1),
  };
}
