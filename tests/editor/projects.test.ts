import { describe, expect, it, vi } from 'vitest';
import { newGraph } from '../../src/graph/edits.ts';
import { blocked, Browser, DAY, frozen, full, MINUTE, pass } from './browser.ts';

const FILES = [
  'storage/projects',
  'projects/actions',
  'projects/autosave',
  'projects/crash-guard',
  'projects/opening',
  'projects/saving',
  'projects/startup',
];
const PEAK = 'project:mxvi3n4a-dgdexd-a9wp69';
const RASTER_KEY = 'raster:b2fdc33d0749defe4479ad8c1d3ad059';
const RASTER = frozen('storage-projects')[RASTER_KEY];

async function start(browser, options) {
  const tab = await browser.open(FILES, options);
  await tab.startStorage();
  await pass();
  return tab;
}

function reload(browser, tab, options) {
  tab.close();
  return start(browser, { ...options, sessionStorage: tab.sessionStorage });
}

const setSeed = (tab, seed) => tab.edit((graph) => (graph.seed = seed));
const saveSeed = (tab, seed) => setSeed(tab, seed) && pass();
const seedIn = ({ text }) => JSON.parse(text).seed;
const textOf = (seed, nodes) => JSON.stringify({ ...newGraph(nodes), seed });
const project = (seed, rest) => ({ text: textOf(seed), name: `seed ${seed}`, served: false, ...rest });
const heightmap = () => ({ type: 'import.heightmap', params: { raster: RASTER } });
const failing = (error, operation, prefix) => (tried, key) =>
  tried === operation && key.startsWith(prefix) && error();

describe('the autosave', () => {
  it('writes the first edit at once, and of a burst only the last, after a pause', async () => {
    const browser = new Browser();
    const tab = await start(browser);
    browser.writes = [];
    for (const seed of [1, 2, 3, 4]) {
      setSeed(tab, seed);
      await pass(30);
    }
    expect(seedIn(browser.stored.get('autosave'))).toBe(1);
    expect(tab.useAutosave.getState().status).toBe('saving');
    await pass();
    expect(seedIn(browser.stored.get('autosave'))).toBe(4);
    expect(browser.writes.filter((key) => key === 'autosave')).toHaveLength(2);
    expect(tab.useAutosave.getState().status).toBe('saved');
    expect(tab.asksBeforeClosing()).toBe(false);
  });

  it('keeps an undo and a new name, and a reload writes nothing', async () => {
    const browser = new Browser();
    const tab = await start(browser);
    await saveSeed(tab, 1);
    await saveSeed(tab, 2);
    tab.undoEdit();
    await pass();
    tab.renameDocument('island');
    await pass();
    browser.writes = [];
    expect((await reload(browser, tab)).present()).toMatchObject({ name: 'island', graph: { seed: 1 } });
    expect(browser.writes).toEqual([]);
  });

  it('keeps the last edit of a document that is left at once', async () => {
    const browser = new Browser();
    const tab = await start(browser);
    setSeed(tab, 1);
    setSeed(tab, 2);
    tab.openEmpty();
    await pass();
    expect(seedIn(browser.stored.get('autosave'))).toBe(2);
    expect(browser.keys('project:')).toEqual([tab.openKey()]);
  });

  it('reloads the document that is open, however quickly another was opened and undone', async () => {
    const browser = new Browser();
    const tab = await start(browser);
    setSeed(tab, 1);
    setSeed(tab, 2);
    tab.openEmpty();
    tab.undoEdit();
    await pass();
    expect((await reload(browser, tab)).present()).toMatchObject({ key: 'autosave', graph: { seed: 2 } });
  });

  it('drops a document that was only looked at, and stores it again if it comes back', async () => {
    const browser = new Browser();
    const tab = await start(browser);
    tab.openEmpty();
    await pass();
    expect(browser.keys('')).toEqual([tab.openKey()]);
    tab.undoEdit();
    await pass();
    expect(browser.keys('')).toEqual(['autosave']);
  });

  it.each([
    ['full', full],
    ['blocked', blocked],
  ])('says when storage is %s, and catches up once it is not', async (word, error) => {
    const browser = new Browser();
    const tab = await start(browser);
    browser.fault = failing(error, 'write', '');
    await saveSeed(tab, 1);
    expect(tab.useAutosave.getState()).toMatchObject({ status: 'failed', cause: `Its storage is ${word}.` });
    expect(tab.asksBeforeClosing()).toBe(true);
    browser.fault = () => undefined;
    tab.openEmpty();
    await pass();
    expect(seedIn(browser.stored.get('autosave'))).toBe(1);
    expect(tab.useAutosave.getState()).toMatchObject({ status: 'saved', cause: undefined });
  });

  it('tries again with the edit that was made while a write was failing', async () => {
    const browser = new Browser();
    const tab = await start(browser);
    browser.fault = (operation) => operation === 'write' && setSeed(tab, 2) && full();
    await saveSeed(tab, 1);
    browser.fault = () => undefined;
    tab.openEmpty();
    await pass();
    expect(seedIn(browser.stored.get('autosave'))).toBe(2);
  });

  it('starts with the first terrain where nothing can be read or written', async () => {
    const tab = await start(Object.assign(new Browser(), { fault: blocked }));
    expect(tab.present().name).toBe('first-terrain');
    expect(tab.useAutosave.getState().status).toBe('failed');
  });
});

describe('two tabs', () => {
  const both = async (stored) => {
    const browser = new Browser(stored);
    return [browser, await start(browser), await start(browser)];
  };

  it('both keep their work, the later one as a copy', async () => {
    const [browser, first, second] = await both({ autosave: project(0) });
    await saveSeed(first, 1);
    await saveSeed(second, 2);
    expect(second.said()).toContain('changed in another tab');
    await saveSeed(first, 3);
    await saveSeed(second, 4);
    expect((await first.listProjects()).map((kept) => [kept.name, seedIn(kept)])).toEqual([
      ['seed 0 (second tab)', 4],
      ['seed 0', 3],
    ]);
    expect(first.said()).toBe('');
    expect((await reload(browser, second)).present().graph.seed).toBe(4);
  });

  it('lose nothing when they write at the same moment', async () => {
    const [, first, second] = await both({ autosave: project(0) });
    setSeed(first, 1);
    setSeed(second, 2);
    await pass();
    expect((await first.listProjects()).map(seedIn).toSorted()).toEqual([1, 2]);
  });

  it('do not drop what one only looked at and the other has changed', async () => {
    const [browser, first, second] = await both();
    await saveSeed(second, 2);
    first.openEmpty();
    await pass();
    expect(seedIn(browser.stored.get('autosave'))).toBe(2);
  });

  it.each([0, 1])('that start together make no copy when only tab %i is edited', async (index) => {
    const browser = new Browser();
    const tabs = [await browser.open(FILES), await browser.open(FILES)];
    await Promise.all(tabs.map((tab) => tab.startStorage()));
    await pass();
    await saveSeed(tabs[index], 2);
    expect([seedIn(browser.stored.get('autosave')), tabs[index].said()]).toEqual([2, '']);
  });

  it('make no copy of the same edit', async () => {
    const [browser, first, second] = await both({ autosave: project(0) });
    await saveSeed(first, 1);
    await saveSeed(second, 1);
    expect(browser.keys('project:')).toEqual([]);
  });

  it('still name and announce the copy if there was no room for it at first', async () => {
    const [browser, first, second] = await both({ autosave: project(0) });
    await saveSeed(first, 1);
    browser.fault = failing(full, 'write', '');
    await saveSeed(second, 2);
    browser.fault = () => undefined;
    await saveSeed(second, 3);
    expect(second.said()).toContain('changed in another tab');
    expect((await first.listProjects()).map(({ name }) => name)).toEqual(['seed 0 (second tab)', 'seed 0']);
  });

  it('each reload their own project, while a new tab takes the one changed last', async () => {
    const [browser, first, second] = await both({ autosave: project(0) });
    second.openEmpty();
    await saveSeed(second, 2);
    first.sessionStorage.setItem('terraloom-project', 'autosave');
    expect((await reload(browser, first)).present().graph.seed).toBe(0);
    expect((await start(browser)).present().graph.seed).toBe(2);
  });
});

describe('a served file', () => {
  const search = '?file=maps/isle.json';
  const serve = (seed) => {
    const file = { text: textOf(seed) };
    vi.stubGlobal('fetch', async (_address, put) => new Response(put ? (file.text = put.body) : file.text));
    return file;
  };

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

describe('earlier versions', () => {
  it('are kept on the first change of a visit, and then every two minutes', async () => {
    const tab = await start(new Browser({ autosave: project(0) }));
    for (const seed of [1, 2, 3, 4, 5]) {
      setSeed(tab, seed);
      await pass(MINUTE - 1);
    }
    expect((await tab.versionsOf('autosave')).map(seedIn)).toEqual([3, 0]);
  });

  it('thin out to thirty, with the oldest and the five newest among them', async () => {
    const tab = await start(new Browser({ autosave: project(0) }));
    for (let seed = 1; seed <= 60; seed++) {
      setSeed(tab, seed);
      await pass(3 * MINUTE);
    }
    const seeds = (await tab.versionsOf('autosave')).map(seedIn);
    expect(seeds).toHaveLength(30);
    expect([...seeds.slice(0, 5), seeds.at(-1)]).toEqual([59, 58, 57, 56, 55, 0]);
    expect(Math.max(...seeds.slice(1).map((seed, index) => seeds[index] - seed))).toBeLessThan(8);
  });

  it('give way to the work itself when there is room for only one', async () => {
    const browser = new Browser({ autosave: project(0) });
    const tab = await start(browser);
    browser.fault = failing(full, 'write', 'versions:');
    await saveSeed(tab, 1);
    expect(seedIn(browser.stored.get('autosave'))).toBe(1);
  });

  it('are restored as one undo step, and what they replace becomes one', async () => {
    const tab = await start(new Browser({ autosave: project(0) }));
    await saveSeed(tab, 1);
    void tab.restoreVersion({ key: 'autosave' }, (await tab.versionsOf('autosave'))[0]);
    await pass();
    expect(tab.present().graph.seed).toBe(0);
    expect((await tab.versionsOf('autosave')).map(seedIn)).toEqual([1, 0]);
    tab.undoEdit();
    expect(tab.present().graph.seed).toBe(1);
  });
});

describe('imported heightmaps', () => {
  it('are stored once, whatever holds them, and come back whole', async () => {
    const browser = new Browser();
    const tab = await start(browser);
    const subgraphs = { inner: { nodes: { map: heightmap() } } };
    tab.openGraph(
      { ...newGraph({ a: heightmap(), b: { type: 'subgraph', subgraph: 'inner' } }), subgraphs },
      'two',
    );
    await saveSeed(tab, 1);
    await saveSeed(tab, 2);
    expect(browser.writes.filter((key) => key.startsWith('raster:'))).toEqual([RASTER_KEY]);
    expect(JSON.stringify([...browser.stored.values()]).split(RASTER)).toHaveLength(2);
    const { graph } = (await reload(browser, tab)).present();
    expect([graph.nodes.a, graph.subgraphs.inner.nodes.map]).toMatchObject([heightmap(), heightmap()]);
  });

  it('are stored before a project names them, and tried again', async () => {
    const browser = new Browser();
    const tab = await start(browser);
    browser.fault = failing(full, 'write', 'raster:');
    tab.edit((graph) => (graph.nodes.map = heightmap()));
    await pass();
    expect(browser.stored.get('autosave').text).not.toContain(RASTER_KEY);
    browser.fault = () => undefined;
    await saveSeed(tab, 1);
    expect(browser.stored.get('autosave').text).toContain(RASTER_KEY);
    expect(browser.stored.get(RASTER_KEY)).toBe(RASTER);
  });

  it('leave only their own node empty when they are gone', async () => {
    const { nodes } = (await start(new Browser({ [PEAK]: frozen('storage-projects')[PEAK] }))).present()
      .graph;
    expect([nodes.map.params.raster, nodes.steps.params.steps]).toEqual(['', 16]);
  });
});

describe('the list of projects', () => {
  const act = async (work) => (await Promise.all([work, pass()]))[0];
  const two = () =>
    new Browser({ autosave: project(1, { updated: 1 }), 'project:b': project(2, { updated: 2 }) });

  it('renames and duplicates projects, open or not', async () => {
    const tab = await start(two());
    for (const listed of await act(tab.listForDialog()))
      await act(tab.renameProject(listed, `my ${listed.name}`));
    await act(tab.duplicateProject((await act(tab.listForDialog()))[1]));
    expect(tab.present().name).toBe('my seed 2');
    expect((await act(tab.listForDialog())).map((kept) => [kept.name, seedIn(kept)])).toEqual([
      ['my seed 1 copy', 1],
      ['my seed 2', 2],
      ['my seed 1', 1],
    ]);
  });

  it('opens the next when the open one is deleted, and never starts with a deleted one', async () => {
    const browser = two();
    const tab = await start(browser);
    const all = await act(tab.listForDialog());
    await act(tab.deleteProject(all[0], all));
    expect(tab.present().graph.seed).toBe(1);
    expect(browser.stored.get('project:b').deleted).toBeGreaterThan(0);
    expect((await start(browser)).present().graph.seed).toBe(1);
  });

  it('leaves the open document as it is when another cannot be opened', async () => {
    const browser = two();
    const tab = await start(browser);
    const before = tab.present();
    browser.stored.set('autosave', { text: '{' });
    await act(tab.openProject('autosave'));
    expect(tab.present()).toBe(before);
    expect(tab.said()).toContain('The project was not opened.');
  });
});

describe('the sweep', () => {
  const littered = () =>
    new Browser({
      autosave: project(0),
      'versions:autosave': [{ text: `"${RASTER_KEY}"`, updated: 1 }],
      'project:recent': project(1, { deleted: Date.now() - 29 * DAY }),
      'project:old': project(2, { deleted: Date.now() - 31 * DAY }),
      'versions:project:old': [{ text: '"raster:old"', updated: 1 }],
      'picture:project:old': 'data:',
      [RASTER_KEY]: RASTER,
      'raster:old': RASTER,
    });

  it('clears what was deleted over 30 days ago, and heightmaps that nothing names', async () => {
    const browser = littered();
    await start(browser);
    await pass(MINUTE);
    expect(browser.keys('')).toEqual(['autosave', 'versions:autosave', 'project:recent', RASTER_KEY]);
  });

  it('waits while another tab is open', async () => {
    const browser = littered();
    await browser.open(['projects/crash-guard']);
    await start(browser);
    await pass(MINUTE);
    expect(browser.keys('')).toEqual(littered().keys(''));
  });

  it('spares a heightmap that an undo could bring back', async () => {
    const browser = new Browser();
    const tab = await start(browser);
    tab.edit((graph) => (graph.nodes.map = heightmap()));
    await pass(500);
    tab.undoEdit();
    await pass(MINUTE);
    expect(browser.stored.get(RASTER_KEY)).toBe(RASTER);
  });
});

describe('what cannot be read', () => {
  const newer = { text: JSON.stringify({ ...newGraph(), version: 99 }), name: 'newer', served: false };
  const aside = (browser) => browser.keys('unreadable:').map((key) => browser.stored.get(key));

  it.each([newer, { text: '{"format":' }, { name: 'no text' }, 'a string'])(
    'is put aside: %j',
    async (value) => {
      const browser = new Browser({ autosave: value });
      const tab = await start(browser);
      expect(aside(browser)).toEqual([value]);
      expect(tab.present().name).toBe('first-terrain');
      expect(tab.notices()).toMatchObject([{ tone: 'error', action: { label: 'Download it' } }]);
      expect((await reload(browser, tab)).said()).toBe('');
    },
  );

  it('takes its earlier versions along', async () => {
    const versions = [{ text: textOf(1), updated: 1 }];
    const browser = new Browser({ autosave: newer, 'versions:autosave': versions });
    await start(browser);
    expect(aside(browser)).toEqual([newer, versions]);
  });

  it('stays where it is if there is no room to put it aside', async () => {
    const browser = new Browser({ autosave: newer });
    browser.fault = failing(full, 'write', 'unreadable:');
    await saveSeed(await start(browser), 1);
    expect(browser.stored.get('autosave')).toEqual(newer);
  });

  it('hides no other project', async () => {
    const browser = new Browser({ autosave: project(1), 'project:b': project(2, { updated: 1 }) });
    browser.fault = failing(blocked, 'read', 'autosave');
    expect((await start(browser)).present().graph.seed).toBe(2);
  });

  it('does not stop new work from being kept', async () => {
    const browser = new Browser({ autosave: project(1) });
    browser.fault = failing(blocked, 'read', 'autosave');
    const tab = await start(browser);
    await saveSeed(tab, 2);
    expect((await reload(browser, tab)).present().graph.seed).toBe(2);
  });
});

describe('the crash guard', () => {
  it('pauses for a project when that is opened, and not for another', async () => {
    const browser = new Browser({ autosave: project(1, { updated: 1 }) });
    const crashed = await start(browser);
    crashed.crashGuard.started();
    crashed.crash();
    browser.stored.set('project:b', project(2, { updated: 2 }));
    const tab = await start(browser);
    expect(tab.session().paused).toBe(false);
    await Promise.all([tab.openProject('autosave'), pass()]);
    expect(tab.session().paused).toBe(true);
  });

  it.each([
    ['crashed while evaluating', ['started'], 'crash', true],
    ['lost its workers, and was closed', ['started', 'crashed', 'finished'], 'close', true],
    ['crashed after evaluating', ['started', 'finished'], 'crash', false],
    ['was closed while evaluating', ['started'], 'close', false],
    ['is still evaluating', ['started'], undefined, false],
  ])('after a tab that %s', async (_story, events, end, paused) => {
    const browser = new Browser();
    const tab = await start(browser);
    for (const event of events) tab.crashGuard[event]();
    tab[end]?.();
    expect((await start(browser)).session().paused).toBe(paused);
  });
});

describe('what released versions stored', () => {
  it('opens from before there were projects, and is edited in place', async () => {
    const stored = frozen('storage');
    const browser = new Browser(stored);
    const tab = await start(browser);
    expect(tab.present().graph).toMatchObject(JSON.parse(stored.autosave.text));
    await saveSeed(tab, 1);
    expect((await tab.listProjects()).map(seedIn)).toEqual([1]);
    expect(await tab.versionsOf('autosave')).toMatchObject([{ text: stored.autosave.text }]);
  });

  it('opens with its projects, heightmap and versions, and is left as it was', async () => {
    const stored = frozen('storage-projects');
    const browser = new Browser(stored);
    const tab = await start(browser);
    expect(tab.present().graph).toMatchObject(JSON.parse(stored[PEAK].text.replace(RASTER_KEY, RASTER)));
    await pass(MINUTE);
    expect(Object.fromEntries(browser.stored)).toEqual(stored);
    for (const key of ['autosave', PEAK]) {
      const [version] = await tab.versionsOf(key);
      void tab.restoreVersion({ key }, version);
      await pass();
      expect(tab.present()).toMatchObject({
        key,
        graph: JSON.parse(version.text.replace(RASTER_KEY, RASTER)),
      });
    }
    expect(tab.said()).toBe('');
  });
});
