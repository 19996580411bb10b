import { expect, test } from 'vitest';
import { SharedWork } from '../../src/engine/shared-work.ts';

/** Two callers wait for one piece of work, which never ends by itself. */
function twoWaiting() {
  const [shared, runs] = [new SharedWork(), []];
  const join = () => {
    const [controller, progress] = [new AbortController(), []];
    const result = shared
      .join('key', (control) => new Promise((finish) => runs.push({ ...control, finish })), {
        signal: controller.signal,
        onProgress: (done) => progress.push(done),
      })
      .catch((error) => error.name);
    return { result, progress, leave: () => (controller.abort(), result) };
  };
  return { runs, join, first: join(), second: join() };
}

test('work goes on for those who still wait, and for latecomers, when one gives up', async () => {
  const { runs, join, first, second } = twoWaiting();
  runs[0].onProgress(0.25);
  expect(await first.leave()).toBe('AbortError');
  const third = join();
  runs[0].onProgress(0.5);
  expect(runs.map(({ signal }) => signal.aborted)).toEqual([false]);
  runs[0].finish('done');
  expect([await second.result, await third.result]).toEqual(['done', 'done']);
  expect([first.progress, second.progress, third.progress]).toEqual([[0.25], [0.25, 0.5], [0.5]]);
});

test('work stops when the last gives up, and starts anew for the next who asks', async () => {
  const { runs, join, first, second } = twoWaiting();
  await Promise.all([first.leave(), second.leave()]);
  join();
  expect(runs.map(({ signal }) => signal.aborted)).toEqual([true, false]);
});
