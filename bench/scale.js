// The editor with a graph of 300 nodes, and the weight of its first load.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { withEditor } from './browser.js';
import { graphOf, report } from './measure.js';

/** Ten chains of a noise and 29 operations, where each also reads the chain before it. */
function largeGraph() {
  const nodes = {};
  for (let index = 0; index < 299; index++) {
    const [row, column] = [Math.floor(index / 30), index % 30];
    const inputs = { a: `n${index - 1}`, ...(row > 0 && column % 5 === 0 && { b: `n${index - 30}` }) };
    const type = ['math.add', 'math.multiply', 'math.min'][index % 3];
    const node = column === 0 ? { type: 'noise.perlin', params: { seed: row } } : { type, inputs };
    nodes[`n${index}`] = { ...node, position: [column * 180, row * 200] };
  }
  return graphOf(nodes, 'n298');
}

/** Runs in the page, before React does. It gathers the canvas's nodes and wires in which any component rendered. */
function watchRenders() {
  const rendered = (globalThis.rendered = new Set());
  const visit = (fiber, owner) => {
    const name = fiber.memoizedProps?.['data-id'] ?? owner;
    // The first flag is React's "performed work"; children that are the old ones were not looked at.
    if (fiber.flags & 1 && name) rendered.add(name.startsWith('[') ? name : /\bn\d+|height/.exec(name)?.[0]);
    if (fiber.child !== fiber.alternate?.child)
      for (let child = fiber.child; child; child = child.sibling) visit(child, name);
  };
  globalThis['__REACT_DEVTOOLS_GLOBAL_HOOK__'] = {
    supportsFiber: true,
    inject: () => 1,
    onCommitFiberRoot: (_id, root) => globalThis.watching && visit(root.current),
  };
}

/** Runs in the page. */
async function slide({ moves, pause, release }) {
  const slider = document.querySelector('input[aria-label="Frequency"]');
  const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set;
  for (let move = 0; move < moves; move++) {
    if (release) slider.dispatchEvent(new PointerEvent('pointerdown', { bubbles: true }));
    setValue.call(slider, 10 + ((move * 7) % 83));
    slider.dispatchEvent(new Event('input', { bubbles: true }));
    if (release) slider.dispatchEvent(new PointerEvent('pointerup', { bubbles: true }));
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}

await withEditor(async (page) => {
  const scripts = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  const files = new Set(
    [...scripts, ...page.workers().map((worker) => worker.url())].filter((name) => name.endsWith('.js')),
  );
  const bytes = [...files].map((url) => gzipSync(readFileSync(`dist/site${new URL(url).pathname}`)).length);
  report(
    'First load',
    `${files.size} scripts with gzip, workers included`,
    bytes.reduce((a, b) => a + b) / 1000,
    'kB',
    { atMost: 500 },
  );

  await page.addInitScript(watchRenders);
  await page.reload();
  const settled = () =>
    page.waitForFunction(
      () => document.querySelector('.thumbnail') && !document.querySelector('[aria-busy=true]'),
      null,
      { timeout: 120_000 },
    );
  await settled();
  const opening = await page.evaluate(async (text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], 'large.json'));
    const start = performance.now();
    const until = async (done) => {
      while (!done()) await new Promise(requestAnimationFrame);
      return performance.now() - start;
    };
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    return [
      await until(() => document.querySelectorAll('.react-flow__edge').length > 300),
      await until(() => !document.querySelector('.thumbnail[aria-busy=true]')),
    ];
  }, JSON.stringify(largeGraph()));
  report('300 nodes open', 'drawn, and ready to edit', opening[0], 'ms', { atMost: 2000 });
  report('', 'with all 300 previews', opening[1], 'ms', { atMost: 2000 });

  const goTo = async (id) => {
    await page.keyboard.press('Control+k');
    await page.keyboard.type(`go to ${id}\n`);
    await page.keyboard.press('f');
    await page.waitForTimeout(500);
    await settled();
  };
  await goTo('n125');
  const { x, y } = await page.locator('[data-id=n125] header').boundingBox();
  await page.mouse.move(x + 30, y + 8);
  await page.mouse.down();
  await page.evaluate(() => (globalThis.watching = true));
  await page.mouse.move(x + 90, y + 40, { steps: 20 });
  await page.mouse.up();
  await settled();
  const rendered = await page.evaluate(() => ((globalThis.watching = false), [...globalThis.rendered]));
  const others = rendered.filter((name) => name && !name.includes('n125'));
  report('Dragging a node', `${rendered.length} nodes and wires render; not its own`, others.length, '', {
    atMost: 0,
  });

  await goTo('n0');
  const session = await page.context().newCDPSession(page);
  // Without a graphics card the page waits for frames that are drawn in software, so this is the thread's own time.
  await page
    .context()
    .browser()
    .startTracing(page, { categories: ['devtools.timeline', 'disabled-by-default-devtools.timeline'] });
  await page.evaluate(slide, { moves: 100, pause: 16 });
  const { traceEvents } = JSON.parse(await page.context().browser().stopTracing());
  const { pid, tid } = traceEvents.find(
    ({ name, args }) => name === 'EventDispatch' && args.data.type === 'input',
  );
  const tasks = traceEvents.filter(
    (event) => event.name === 'RunTask' && event.pid === pid && event.tid === tid && event.tdur,
  );
  const longest = (key) => Math.max(...tasks.map((task) => task[key])) / 1000;
  report(
    'Longest task under a slider',
    `${longest('dur').toFixed(0)} ms by the clock; processor time`,
    longest('tdur'),
    'ms',
    { atMost: 50 },
  );

  const heaps = [];
  for (let round = 0; round < 3; round++) {
    await page.evaluate(slide, { moves: round === 0 ? 200 : 500, pause: 10, release: true });
    await settled();
    await session.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
    heaps.push((usedSize + backingStorageSize) / 1e6);
  }
  report(
    'Memory over 1,000 edits',
    `${heaps.map((heap) => heap.toFixed(1)).join(', ')} MB; growth`,
    (100 * (heaps[2] - heaps[0])) / heaps[0],
    '%',
    { atMost: 5 },
  );
});
