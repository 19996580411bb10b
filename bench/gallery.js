// From a click on a gallery card to the frame that shows its first draft, each in a page that has shown no other.
import { readdirSync } from 'node:fs';
import { withEditor } from './browser.js';
import { report } from './measure.js';

/** Runs in the page. */
async function open(index) {
  const card = document.querySelectorAll('.gallery-cards button')[index];
  const start = performance.now();
  card.click();
  do await new Promise(requestAnimationFrame);
  while (!document.querySelector('.caption .badge'));
  await new Promise(requestAnimationFrame);
  return [card.ariaLabel, performance.now() - start];
}

for (const index of readdirSync('graphs/pictures').keys()) {
  await withEditor(async (page) => {
    await page.waitForTimeout(2500);
    const [title, time] = await page.evaluate(open, index);
    report('First draft', title, time, 'ms', { atMost: 1000 });
  });
}
