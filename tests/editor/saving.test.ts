import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { Browser, frozen, full, pass } from './browser.ts';
import {
  act,
  failing,
  heightmap,
  project,
  RASTER,
  RASTER_KEY,
  reload,
  saveSeed,
  seedIn,
  setSeed,
  start,
  textOf,
} from './tabs.ts';

describe('a served file', () => {
  const search = '?file=maps/isle.json';
  /** The text stands in for its own entity tag. */
  const serve = (seed) => {
    const file = { text: textOf(seed) };
    const tag = () => `"${btoa(file.text)}"`;
    vi.stubGlobal('fetch', async (_address, put) => {
      if (put && put.headers['If-Match'] !== tag()) return new Response('', { status: 412 });
      if (put) file.text = put.body;
      return new Response(file.text, { headers: { ETag: tag() } });
    });
    return file;
  };

  /** The tab has seed 8, another program has written `text`, and Save has been refused. */
  async function conflict(text = textOf(9)) {
    const [file, browser] = [serve(7), new Browser()];
    const tab = await start(browser, { search });
    await saveSeed(tab, 8);
    file.text = text;
    await tab.save();
    expect([file.text, tab.said()]).toEqual([text, expect.stringContaining('has changed on disk')]);
    return { file, browser, tab, notice: tab.notices()[0] };
  }

  it('is written over after a change on disk only when asked, and what it held becomes a project', async () => {
    const { file, tab, notice } = await conflict();
    await act(notice.action.run());
    expect(seedIn(file)).toBe(8);
    expect((await tab.listProjects()).map((kept) => [kept.name, seedIn(kept)])).toEqual([
      ['isle (from disk)', 9],
    ]);
  });

  it('is downloaded before it is written over, if it holds no graph', async () => {
    const { file, browser, notice } = await conflict('<<<<<<< HEAD');
    await act(notice.action.run());
    expect([seedIn(file), await browser.downloads[0].text()]).toEqual([8, '<<<<<<< HEAD']);
  });

  it('can be loaded after a change on disk, one undo from the edits, and is then saved as usual', async () => {
    const { file, tab, notice } = await conflict();
    await act(notice.alternative.run());
    expect(tab.present().graph.seed).toBe(9);
    tab.undoEdit();
    await act(tab.save());
    expect(seedIn(file)).toBe(8);
  });

  it('is not written over with another graph that was opened meanwhile', async () => {
    const { file, tab, notice } = await conflict();
    tab.openEmpty();
    await act(notice.action.run());
    expect(seedIn(file)).toBe(9);
  });

  it('takes two quick saves for no conflict', async () => {
    const file = serve(7);
    const tab = await start(new Browser(), { search });
    await act(Promise.all([1, 2].map((seed) => setSeed(tab, seed) && tab.save())));
    expect([seedIn(file), tab.said()]).toEqual([2, 'Saved maps/isle.json']);
  });

  it('has a slot of its own, and unsaved edits come back one undo from the file', async () => {
    serve(7);
    const browser = new Browser({ autosave: project(0) });
    const before = await start(browser, { search });
    await saveSeed(before, 8);
    const tab = await reload(browser, before, { search });
    expect(tab.present()).toMatchObject({ name: 'isle', served: true, graph: { seed: 8 } });
    tab.undoEdit();
    expect(tab.present().graph.seed).toBe(7);
    expect(browser.stored.get('autosave')).toEqual(project(0));
  });

  it('wins over unsaved edits if it has changed on disk', async () => {
    serve(7);
    const browser = new Browser();
    const before = await start(browser, { search });
    await saveSeed(before, 8);
    serve(9);
    const tab = await reload(browser, before, { search });
    expect(tab.present().graph.seed).toBe(9);
    tab.undoEdit();
    expect(tab.present().graph.seed).toBe(8);
  });

  it('has nothing to restore once it is saved', async () => {
    const file = serve(7);
    const browser = new Browser();
    const before = await start(browser, { search });
    await saveSeed(before, 8);
    await before.save();
    await pass();
    expect(seedIn(file)).toBe(8);
    serve(9);
    expect((await reload(browser, before, { search })).said()).toBe('');
  });

  it("leaves a second tab's copy untied, so that saving that later cannot write over another file", async () => {
    serve(7);
    const browser = new Browser();
    const [first, second] = [await start(browser, { search }), await start(browser, { search })];
    await saveSeed(first, 1);
    await saveSeed(second, 2);
    await saveSeed(second, 3);
    expect(await first.listProjects()).toMatchObject([{ name: 'isle (second tab)', served: false }]);
  });

  it('is not called kept while its heightmap is not', async () => {
    serve(7).text = textOf(7, { map: heightmap() });
    const browser = new Browser();
    browser.fault = failing(full, 'write', 'raster:');
    expect((await start(browser, { search })).useAutosave.getState().status).toBe('failed');
    expect(browser.keys('')).toEqual([]);
  });
});

describe('a file that was picked', () => {
  it('is written back to, but not over a change on disk unless asked', async () => {
    const disk = { text: textOf(1), lastModified: 1 };
    const write = (text) => Object.assign(disk, { text, lastModified: disk.lastModified + 1 });
    const handle = {
      name: 'isle.json',
      getFile: async () => new File([disk.text], 'isle.json', disk),
      createWritable: async () => ({ write, close() {} }),
    };
    const tab = await start(new Browser());
    tab.tieToFile(tab.openGraph(JSON.parse(disk.text), 'isle'), handle, await handle.getFile());
    for (const seed of [2, 3]) await act(setSeed(tab, seed) && tab.save());
    expect(seedIn(disk)).toBe(3);
    write(textOf(9));
    await act(tab.save());
    expect(seedIn(disk)).toBe(9);
    await act(tab.notices().at(-1).action.run());
    expect([seedIn(disk), ...(await tab.listProjects()).map(seedIn).toSorted()]).toEqual([3, 3, 9]);
  });
});

describe('a backup', () => {
  const entry = { name: 'rock “№ 1”', text: textOf(5) };
  const stored = () => ({ ...frozen('storage-projects'), 'library:1-a': entry });
  /** Modules and blobs load in real time, while the autosave waits for the clock. */
  const finish = async (work) => {
    const state = { done: false };
    void work.finally(() => (state.done = true));
    while (!state.done) await pass(50);
  };
  const backUp = async (browser, tab) => {
    await finish((tab ?? (await start(browser))).backUp());
    return browser.downloads.at(-1).text();
  };
  const restore = async (browser, ...contents) => {
    const tab = await start(browser);
    for (const content of contents) await finish(tab.restore(new File([content], 'mine.jsonl')));
    return tab;
  };
  /** Without the keys and revisions, which are each browser's own. */
  const workIn = async (browser) => {
    const tab = await start(browser);
    const projects = (await tab.listProjects()).filter(({ untouched }) => !untouched);
    return projects.map(({ key, name, text, updated, deleted }) => ({
      name,
      text,
      updated,
      deleted,
      versions: browser.stored.get(`versions:${key}`),
      picture: browser.stored.get(`picture:${key}`),
    }));
  };

  it('takes projects, versions, heightmaps and the library to another browser, once @slow', async () => {
    const [from, to] = [new Browser(stored()), new Browser()];
    const text = await backUp(from);
    expect(text).toMatch(/^[ -~\n]+$/);
    const tab = await restore(to, text, text);
    expect(tab.said()).toBe(
      'Restored 2 projects and 1 library entry.\nRestored 0 projects; 3 were here already.',
    );
    expect(tab.useLibrary.getState().entries).toMatchObject([entry]);
    expect(to.stored.get(RASTER_KEY)).toBe(RASTER);
    expect(await workIn(to)).toEqual(await workIn(from));
  });

  it('of the first version is still restored', async () => {
    const browser = new Browser();
    await restore(browser, readFileSync('tests/frozen/backup.jsonl'));
    expect(await workIn(browser)).toEqual(await workIn(new Browser(stored())));
  });

  it('replaces nothing that has changed since @slow', async () => {
    const browser = new Browser({ autosave: project(1), 'library:1-a': entry });
    const text = await backUp(browser);
    browser.stored.set('autosave', { ...project(1), text: textOf(2), updated: 1 });
    browser.stored.set('library:1-a', { ...entry, text: textOf(6) });
    const tab = await restore(browser, text, text);
    expect((await tab.listProjects()).map((kept) => [kept.name, seedIn(kept)])).toEqual([
      ['seed 1', 2],
      ['seed 1 (from backup)', 1],
    ]);
    expect(tab.useLibrary.getState().entries.map(seedIn)).toEqual([6, 5]);
  });

  it('holds unsaved edits to a served file, and work that the storage refuses @slow', async () => {
    const browser = new Browser({
      'autosave:a.json': project(1, { served: true, base: textOf(0) }),
      'autosave:b.json': project(2, { served: true, base: textOf(2) }),
    });
    const tab = await start(browser);
    browser.fault = failing(full, 'write', '');
    await saveSeed(tab, 3);
    const other = new Browser();
    await restore(other, await backUp(browser, tab));
    expect((await workIn(other)).map((kept) => [kept.name, seedIn(kept)])).toEqual([
      ['first-terrain', 3],
      ['seed 1 (unsaved edits)', 1],
    ]);
  });

  it.each([
    [
      'as UTF-16 with CRLF',
      (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n\r\n')}`, 'utf16le'),
      /^Restored 2 projects and 1 library entry\.$/,
    ],
    [
      'cut off',
      (text) => text.slice(0, text.lastIndexOf('{"kind":"project"') + 30),
      /^Restored 1 project\. Line 4 is damaged.* lacks its last 1 line/,
    ],
    [
      'with a changed heightmap',
      (text) => text.replace('"data":"raster ', '$&1'),
      /^Restored 2 projects.* Line \d is damaged/,
    ],
    [
      'from a newer release',
      (text) => text.replace('"version":1', '"version":2'),
      /version 2.*Update Terraloom/,
    ],
    ['that is a graph', () => textOf(1), /not a Terraloom backup/],
    ['that is empty', () => '\n', /is empty/],
  ])('%s gives what it can, and says so @slow', async (_kind, change, message) => {
    const text = readFileSync('tests/frozen/backup.jsonl', 'utf8');
    expect((await restore(new Browser(), change(text))).said()).toMatch(message);
  });
});
