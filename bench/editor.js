// From a move of the first graph's Frequency slider to the moment when the last preview downstream has its pixels.
import { withEditor } from './browser.js';
import { median, report } from './measure.js';

/** Runs in the page. */
async function moveSlider({ moves, pause, first }) {
  const slider = document.querySelector('input[aria-label="Frequency"]');
  const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set;
  const image = document.querySelector('[data-id="height"] img');
  const times = [];
  for (let move = 0; move < moves; move++) {
    await new Promise((resolve) => setTimeout(resolve, pause));
    const start = performance.now();
    await new Promise((resolve) => {
      const observer = new MutationObserver(() => resolve(observer.disconnect()));
      observer.observe(image, { attributeFilter: ['src'] });
      setValue.call(slider, first + move);
      slider.dispatchEvent(new Event('input', { bubbles: true }));
    });
    times.push(performance.now() - start);
  }
  return times;
}

await withEditor(async (page) => {
  await page.click('[data-id="ridges"] header');
  for (const [name, run] of [
    ['single moves', { moves: 15, pause: 1500, first: 10 }],
    ['a drag', { moves: 50, pause: 16, first: 30 }],
  ]) {
    const times = await page.evaluate(moveSlider, run);
    const detail = `slowest of ${times.length}: ${Math.max(...times).toFixed(0)} ms; median`;
    report(`Slider to previews, ${name}`, detail, median(times), 'ms', { atMost: 100 });
  }
});
