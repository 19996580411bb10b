import { describe, expect, it } from 'vitest';
import { start } from './breeder-tab.ts';
import { blocked, Browser, frozen, full, pass } from './browser.ts';

describe('stars', () => {
  const texts = (tab) => tab.useLibrary.getState().entries.map(({ text }) => text);

  it('go into the library in order, come out again, and can be put back', async () => {
    const browser = new Browser();
    const tab = await start(browser);
    await tab.afresh();
    const all = tab.currentGeneration().genomes.map((genome) => tab.textOf(tab.currentLineage(), genome));
    for (const index of [5, 2, 8, 0, 7, 2]) tab.toggleStar(index);
    await pass();
    expect(texts(await start(browser))).toEqual([5, 8, 0, 7].map((index) => all[index]));
    tab.notices().at(-1).action.run();
    await pass();
    expect(texts(await start(browser))).toEqual([5, 2, 8, 0, 7].map((index) => all[index]));
  });

  it('load although one of them cannot be read', async () => {
    const browser = new Browser({
      'library:1': { name: 'a', text: 'A' },
      'library:2': { name: 'b', text: 'B' },
    });
    browser.fault = (_operation, key) => key === 'library:1' && blocked();
    expect(texts(await start(browser))).toEqual(['B']);
  });
});

describe('the stored history', () => {
  it('comes back with its picks and settings, and is not written for a change of focus', async () => {
    const browser = new Browser();
    const tab = await start(browser);
    await tab.afresh();
    await tab.breedFrom(6);
    tab.showGeneration(0);
    tab.useBreeder.setState({ grid: 128 });
    await pass();
    browser.writes = [];
    tab.useBreeder.setState({ focus: 3 });
    await pass();
    expect(browser.writes).toEqual([]);
    expect((await start(browser)).state()).toEqual({ ...tab.state(), focus: 0 });
  });

  it('of two tabs holds what both have bred, and one forgets only what it has seen @slow', async () => {
    const browser = new Browser();
    const first = await start(browser);
    await first.afresh();
    await pass();
    const second = await start(browser);
    await second.breedFrom(2);
    await pass();
    await first.breedFrom(5);
    await pass();
    const branches = [
      [0, undefined],
      [0, 0],
      [0, 0],
    ];
    expect((await start(browser)).tree()).toEqual(branches);
    await second.loadBreeder();
    expect([second.tree(), second.state().current]).toEqual([branches, 1]);

    first.forgetHistory();
    await pass();
    const left = (await start(browser)).state().generations.map(({ genomes }) => genomes);
    expect(left).toEqual([second, first].map((tab) => tab.currentGeneration().genomes));
  });

  it('names an imported heightmap, and holds no copy of it @slow', async () => {
    const graph = frozen('imported');
    const [raster] = JSON.stringify(graph).match(/raster \d+ \d+ [^"]+/);
    const lineage = {
      id: 'a',
      kind: 'graph',
      text: JSON.stringify(graph),
      ids: [],
      locks: [],
      foreign: false,
    };
    const generations = [{ lineage: 0, genomes: ['{}'], kept: 1, picks: [0] }];
    const browser = new Browser({ breeder: { version: 1, lineages: [lineage], generations, current: 0 } });
    await (await start(browser)).breedFrom();
    await pass();
    const holders = browser
      .keys('')
      .filter((key) => JSON.stringify(browser.stored.get(key)).includes(raster));
    expect([holders, browser.keys('generation:').length]).toEqual([[expect.stringMatching(/^raster:/)], 2]);
    const tab = await start(browser);
    expect(tab.textOf(tab.currentLineage(), '{}')).toContain(raster);
  });

  it('opens around a generation that cannot be read, which stays in storage', async () => {
    const browser = new Browser({ 'generation:1': { version: 2 }, 'generation:2': { version: 1 } });
    const tab = await start(browser);
    await tab.afresh();
    await tab.afresh();
    tab.forgetHistory();
    await pass();
    expect(tab.said()).toMatch(/newer Terraloom[^]*damaged/);
    expect([tab.tree().length, browser.keys('generation:').length]).toEqual([1, 3]);
  });

  it('of a released version stays where it is until there is room to move it, and is moved once @slow', async () => {
    const stored = frozen('storage');
    const browser = new Browser(stored);
    browser.fault = (operation, key) =>
      operation === 'write' && key.startsWith('generation:0000000000001') && full();
    await start(browser);
    await pass();
    expect(browser.stored.get('breeder')).toEqual(stored.breeder);
    browser.fault = () => undefined;
    await start(browser);
    await pass();
    expect(browser.stored.get('breeder').generations).toBeUndefined();
    const { version: _, ...history } = stored.breeder;
    expect((await start(browser)).state()).toMatchObject(history);
  });

  it('gets the default for a setting that it lacks', async () => {
    const tab = await start(new Browser({ breeder: { version: 1, grid: 64 } }));
    expect(tab.state()).toEqual({ ...tab.useBreeder.getInitialState(), grid: 64 });
  });

  it('says when it is not being kept', async () => {
    const tab = await start(Object.assign(new Browser(), { fault: full }));
    await tab.afresh();
    expect(tab.said()).toContain("not keeping the breeder's history");
    expect(tab.tree()).toHaveLength(1);
  });

  it('of a newer release is put aside before it is written over', async () => {
    const breeder = { version: 2, forest: [] };
    const browser = new Browser({ breeder });
    const tab = await start(browser);
    expect(tab.said()).toContain('newer Terraloom');
    await tab.afresh();
    expect(browser.keys('unreadable:').map((key) => browser.stored.get(key))).toEqual([breeder]);
  });

  it('of a newer release is not written over if there was no room to put it aside', async () => {
    const breeder = { version: 2, forest: [] };
    const browser = new Browser({ breeder });
    browser.fault = (_operation, key) => key.startsWith('unreadable:') && full();
    await (await start(browser)).afresh();
    expect(browser.stored.get('breeder')).toEqual(breeder);
  });

  it('of a released version loads, and its terrains open, write back and breed on', async () => {
    const stored = frozen('storage');
    const tab = await start(new Browser(stored));
    const { version: _, ...history } = stored.breeder;
    expect(tab.state()).toMatchObject(history);
    for (const { lineage, genomes } of history.generations)
      expect(new Set(genomes.map((genome) => tab.textOf(tab.state().lineages[lineage], genome))).size).toBe(
        12,
      );
    expect(tab.graphIn(tab.useLibrary.getState().entries[0]).nodes).toHaveProperty('programme');
    await tab.breedFrom(1);
    expect(tab.tree().at(-1)).toEqual([1, 1]);

    tab.showGeneration(0);
    tab.writeBack(7);
    expect(tab.said()).toContain('no longer has the node "ridges"');
    tab.replaceDocument({ graph: JSON.parse(stored.autosave.text) });
    tab.writeBack(7);
    expect(tab.currentGraph().nodes.ridges.params.frequency).toBe(7.95);
  });

  it('with versioned nodes, and the library beside it, opens whole before and after it is moved @slow', async () => {
    const stored = frozen('storage-breeder');
    const { version: _, ...history } = stored.breeder;
    const browser = new Browser(stored);
    await start(browser);
    await pass();
    const tab = await start(browser);
    expect([tab.state(), tab.said()]).toMatchObject([history, '']);
    const [alpine, programme] = tab.useLibrary.getState().entries;
    const [nodes, programmes] = tab.state().lineages;
    expect(tab.graphOf(nodes, history.generations[0].genomes[2]).nodes.valleys).toEqual(
      tab.graphIn(alpine).nodes.valleys,
    );
    expect(tab.entryOf([alpine, programme], programmes, history.generations[1].genomes[1])).toBe(programme);
    tab.breedFromLibrary(alpine);
    expect(tab.state().busyWith.kind).toBe('landscape');
    tab.breedFromLibrary(programme);
    expect(tab.state().busyWith.kind).toBe('programme');
  });

  it('of landscapes and finished programmes opens, with its tree, locks and thumbnails @slow', async () => {
    const browser = new Browser(frozen('storage-generations'));
    const tab = await start(browser);
    const { lineages, generations, current } = tab.state();
    expect([tab.tree(), current]).toEqual([
      [
        [0, undefined],
        [0, 0],
        [1, undefined],
      ],
      2,
    ]);
    expect(lineages).toMatchObject([
      { kind: 'landscape', locks: ['colour'] },
      { kind: 'programme', finish: true },
    ]);
    for (const { lineage, genomes, cover } of generations) {
      const graphs = genomes.map((genome) => tab.graphIn({ text: tab.textOf(lineages[lineage], genome) }));
      expect(graphs.map(({ nodes }) => nodes.colour.carries)).toEqual(Array(12).fill('colour'));
      expect(cover.image).toMatch(/^data:image\/jpeg/);
    }
    await pass();
    expect(browser.writes).toEqual([]);
  });

  it('of a landscape that was bred from an imported heightmap gets that back @slow', async () => {
    const graph = frozen('imported');
    const [raster] = JSON.stringify(graph).match(/raster \d+ \d+ [^"]+/);
    const browser = new Browser();
    const first = await start(browser);
    first.startFromParents([{ graph: () => graph, origin: 'Library' }]);
    await first.answer();
    await pass();
    expect(JSON.stringify(browser.stored.get(browser.keys('generation:')[0]))).not.toContain(raster);
    const tab = await start(browser);
    expect(tab.textOf(tab.currentLineage(), tab.currentGeneration().genomes[0])).toContain(raster);
  });
});
