import { describe, expect, it } from 'vitest';
import { newGraph } from '../../src/graph/edits.ts';
import { blocked, Browser, DAY, frozen, full, MINUTE, pass } from './browser.ts';
import {
  act,
  failing,
  heightmap,
  PEAK,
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
