import { describe, expect, it } from 'vitest';
import { blocked, Browser, full, pass } from './browser.ts';
import { failing, FILES, project, reload, saveSeed, seedIn, setSeed, start } from './tabs.ts';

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

describe('the browser', () => {
  it.each([
    ['agrees', true, 'granted'],
    ['refuses', false, 'refused'],
    ['cannot be asked', undefined, 'refused'],
  ])('is asked to keep the storage once there is work in it, and %s', async (_story, agrees, answer) => {
    const browser = Object.assign(new Browser(), { agrees });
    const tab = await start(browser);
    expect(tab.usePersistence.getState()).toEqual({});
    await saveSeed(tab, 1);
    expect(tab.usePersistence.getState()).toEqual({ answer });
    expect((await reload(browser, tab)).usePersistence.getState()).toEqual({ answer });
  });
});
