// From the key that breeds a generation to its evaluation, and to the last of its twelve 3D views.
import { withEditor } from './browser.js';
import { median, report } from './measure.js';

const GENERATIONS = 21;

/** Runs in the page. */
async function timeGeneration(selector) {
  const until = async (isDone) => {
    while (!isDone()) await new Promise(requestAnimationFrame);
  };
  const count = () => document.querySelectorAll('.generations button').length;
  const [before, start] = [count(), performance.now()];
  document.querySelector(selector).click();
  await until(
    () =>
      count() > before &&
      document.querySelector('.terrain-tile') &&
      !document.querySelector('.breeder [aria-busy=true]'),
  );
  await new Promise(requestAnimationFrame);
  return {
    shown: performance.now() - start,
    evaluated: performance.getEntriesByName('terraloom:generation').at(-1).duration,
  };
}

await withEditor(async (page) => {
  await page.waitForTimeout(1500);
  const first = await page.evaluate(timeGeneration, '.top-bar [title$="B"]');
  report(
    'First generation on screen',
    `evaluation ${first.evaluated.toFixed(0)} ms, from a cold start`,
    first.shown,
    'ms',
    { atMost: 1000 },
  );
  const runs = [];
  for (let generation = 0; generation < GENERATIONS; generation++) {
    // One parent and two in turn, from among the offspring.
    for (const place of [3 + (generation % 5), 9].slice(0, 1 + (generation % 2)))
      await page.locator('.individual').nth(place).click();
    runs.push(await page.evaluate(timeGeneration, '.breed'));
  }
  for (const [name, key, atMost] of [
    ['Generation evaluated', 'evaluated', 300],
    ['Generation on screen', 'shown', 1000],
  ]) {
    const times = runs.map((run) => run[key]);
    report(
      name,
      `slowest of ${GENERATIONS}: ${Math.max(...times).toFixed(0)} ms; median`,
      median(times),
      'ms',
      { atMost },
    );
  }
});
