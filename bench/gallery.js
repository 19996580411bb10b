// From a click on a gallery card to the frame that shows its first draft, each in a page that has shown no other.
import { readdirSync } from 'node:fs';
import { withEditor } from './browser.js';
import { report } from './measure.js';

/** Runs in the page. */
async function open(index) {
  const card = document.querySelectorAll('.gallery-cards button')[index];
  // The caption gives the heights, or the size, of what is drawn.
  const drawn = () => document.querySelector('.caption > span')?.textContent;
  const [before, start] = [drawn(), performance.now()];
  card.click();
  do await new Promise(requestAnimationFrame);
  while (!drawn() || drawn() === before);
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
