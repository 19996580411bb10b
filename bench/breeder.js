// From the click that breeds a generation to its first 3D tile, and to the last of its twelve drafts.
import { withEditor } from './browser.js';
import { median, report } from './measure.js';

/** Runs in the page. Parents that are kept from the generation before do not count as a first tile. */
async function timeGeneration(selector) {
  const until = async (isDone) => {
    while (!isDone()) await new Promise(requestAnimationFrame);
    return performance.now() - start;
  };
  const drawn = () => [...document.querySelectorAll('.population .terrain-tile[aria-busy=false]')];
  const [before, start] = [new Set(drawn()), performance.now()];
  document.querySelector(selector).click();
  const first = await until(() => drawn().some((tile) => !before.has(tile)));
  const all = await until(() => !document.querySelector('.breeder [aria-busy=true]'));
  return { first, all, evaluated: performance.getEntriesByName('terraloom:generation').at(-1).duration };
}

async function breedOn(page, generations) {
  const runs = [];
  for (let generation = 0; generation < generations; generation++) {
    // One parent and two in turn, from among the offspring.
    for (const place of [3 + (generation % 5), 9].slice(0, 1 + (generation % 2)))
      await page.locator('.individual').nth(place).click();
    runs.push(await page.evaluate(timeGeneration, '.breed'));
  }
  return runs;
}

function reportRuns(name, runs, limits) {
  for (const [key, what] of Object.entries({
    first: 'first tile',
    evaluated: 'evaluated',
    all: 'all twelve',
  })) {
    if (!limits[key]) continue;
    const times = runs.map((run) => run[key]);
    const note =
      runs.length > 1
        ? `slowest of ${runs.length}: ${Math.max(...times).toFixed(0)} ms; median`
        : 'from a cold start';
    report(`${name}: ${what}`, note, median(times), 'ms', { atMost: limits[key] });
  }
}

const DRAFTS = { first: 500, all: 2500 };
const settled = (page) =>
  page.waitForSelector('.caption[aria-busy=false] span').then(() => page.waitForTimeout(1500));

await withEditor(async (page) => {
  await page.getByRole('button', { name: 'Gallery', exact: true }).click();
  await page
    .locator('.gallery')
    .getByRole('button', { name: /alpine/i })
    .click();
  await page.locator('[data-id=ridges] header').click();
  await page.locator('[data-id=valleys] header').click({ modifiers: ['Shift'] });
  await settled(page);
  await page.getByRole('button', { name: 'Breed 2 nodes' }).evaluate((button) => (button.id = 'start'));
  reportRuns('Alpine nodes, opening', [await page.evaluate(timeGeneration, '#start')], DRAFTS);
  reportRuns('Alpine nodes', await breedOn(page, 9), DRAFTS);
});

await withEditor(async (page) => {
  await settled(page);
  reportRuns('Landscapes, opening', [await page.evaluate(timeGeneration, '.top-bar [title$="B"]')], DRAFTS);
  reportRuns('Landscapes', await breedOn(page, 11), DRAFTS);
  const fresh = [];
  while (fresh.length < 5) fresh.push(await page.evaluate(timeGeneration, '.stage-bar [title^=Fresh]'));
  reportRuns('Landscapes, fresh', fresh, DRAFTS);
  await page.evaluate(timeGeneration, '.species :last-child');
  reportRuns('Programmes', await breedOn(page, 21), { evaluated: 300, all: 1000 });
});
