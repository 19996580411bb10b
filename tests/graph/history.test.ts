import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { record, redo, startHistory, undo } from '../../src/graph/history.ts';

/** Few places, some inside others, so that the edits of one gesture meet and their order matters. */
const EDITS = {
  set: (state, key, value) => (state.values[key] = value),
  remove: (state, key) => delete state.values[key],
  replaceAll: (state, key, value) => (state.values = { [key]: value }),
  setBoth: (state, _key, value) => Object.assign(state.values, { a: value, b: value }),
  push: (state, _key, value) => state.list.push(value),
  shift: (state) => state.list.shift(),
  nothing: () => {},
};

/** Undo and redo the plain way, with a copy of the whole state for each step. */
class Snapshots {
  past = [];
  future = [];

  constructor(present) {
    this.present = present;
  }

  record(next, gesture) {
    if (gesture === undefined || this.past.at(-1)?.gesture !== gesture)
      this.past.push({ state: this.present, gesture });
    this.present = next;
    this.future = [];
  }

  travel(from, to) {
    if (from.length === 0) return;
    const { state, gesture } = from.pop();
    to.push({ state: this.present, gesture });
    this.present = state;
  }
}

const anEdit = fc.record({
  edit: fc.constantFrom(...Object.keys(EDITS), 'set', 'set'),
  key: fc.constantFrom('a', 'b'),
  gesture: fc.constantFrom(undefined, 'drag', 'drag', 'drag', 'stroke'),
});
const anAction = fc.oneof({ arbitrary: anEdit, weight: 2 }, fc.constantFrom('undo', 'redo'));

test('any run of edits, gestures, undos and redos passes through the same states as whole snapshots do', () => {
  fc.assert(
    fc.property(fc.array(anAction, { maxLength: 25, size: 'max' }), (actions) => {
      const first = { values: { a: -1 }, list: [-1] };
      const model = new Snapshots(structuredClone(first));
      let history = startHistory(first);
      const toBothEnds = ['undo', 'redo'].flatMap((action) => actions.map(() => action));
      for (const [value, action] of [...actions, ...toBothEnds].entries()) {
        if (action === 'undo') {
          history = undo(history);
          model.travel(model.past, model.future);
        } else if (action === 'redo') {
          history = redo(history);
          model.travel(model.future, model.past);
        } else {
          const apply = (state) => EDITS[action.edit](state, action.key, value);
          history = record(history, apply, action.gesture);
          const next = structuredClone(model.present);
          apply(next);
          if (JSON.stringify(next) !== JSON.stringify(model.present)) model.record(next, action.gesture);
        }
        expect([history.present, history.past.length, history.future.length]).toEqual([
          model.present,
          model.past.length,
          model.future.length,
        ]);
      }
    }),
    { numRuns: 300 },
  );
});

test('the last thousand steps can be undone, and a long drag is kept as one value', () => {
  let history = startHistory({ value: 0 });
  for (let value = 1; value <= 1200; value++) history = record(history, (state) => (state.value = value));
  while (history.past.length > 0) history = undo(history);
  expect(history.present.value).toBe(200);

  for (let value = 1; value <= 50; value++)
    history = record(history, (state) => (state.value = value), 'drag');
  expect(history.past.map((change) => [change.undo.length, change.redo.length])).toEqual([[1, 1]]);
});
