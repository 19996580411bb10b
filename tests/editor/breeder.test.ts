import { describe, expect, it } from 'vitest';
import { start } from './breeder-tab.ts';
import { Browser, pass } from './browser.ts';

describe('generations', () => {
  it('follow from at most two picks, which are kept first', async () => {
    const tab = await start();
    await tab.afresh();
    const { genomes } = tab.currentGeneration();
    await tab.breedFrom(3, 9, 9, 5, 7);
    expect(tab.state()).toMatchObject({ current: 1, focus: 0, busy: undefined });
    expect(tab.currentGeneration()).toMatchObject({ parent: 0, lineage: 0, kept: 2, picks: [] });
    expect(tab.currentGeneration().genomes.slice(0, 2)).toEqual([genomes[5], genomes[7]]);
  });

  it('are not bred without a pick, or while one is being bred', async () => {
    const tab = await start();
    await tab.afresh();
    tab.breedPicked();
    expect(tab.asked).toHaveLength(0);
    tab.togglePick(0);
    tab.breedPicked();
    tab.breedPicked();
    expect(tab.asked).toHaveLength(1);
  });

  it('branch when the user goes back, and keep their picks', async () => {
    const tab = await start();
    await tab.afresh();
    await tab.breedFrom(4);
    await tab.breedFrom(1);
    tab.showGeneration(0);
    tab.showGeneration(undefined);
    tab.showGeneration(3);
    expect(tab.state()).toMatchObject({ current: 0, focus: 4 });
    await tab.breedFrom(2);
    await tab.afresh();
    expect(tab.tree()).toEqual([
      [0, undefined],
      [0, 0],
      [0, 1],
      [0, 0],
      [1, undefined],
    ]);
  });

  it('descend from the one that was bred, whichever is on show when they arrive', async () => {
    const tab = await start();
    await tab.afresh();
    await tab.breedFrom(0);
    tab.togglePick(0);
    tab.breedPicked();
    tab.showGeneration(0);
    await tab.answer();
    expect(tab.currentGeneration().parent).toBe(1);
  });

  it('come only from the newest request', async () => {
    const tab = await start();
    tab.startAfresh('programme');
    tab.startAfresh('programme');
    await tab.answer();
    expect(tab.state()).toMatchObject({ generations: [], lineages: [], busy: 'breeding' });
    await tab.answer();
    expect(tab.tree()).toEqual([[0, undefined]]);
  });

  it('show each terrain as it arrives, and keep those when stopped', async () => {
    const browser = new Browser();
    const tab = await start(browser);
    tab.startAfresh('programme');
    const { onMember } = tab.asked.shift();
    for (const genome of ['gauss(1)', 'gauss(2)', 'gauss(3)']) onMember({ genome });
    expect(tab.state()).toMatchObject({ busy: 'breeding', progress: 0.25 });
    tab.togglePick(1);
    tab.stop();
    onMember({ genome: 'gauss(4)' });
    await pass();
    const kept = { genomes: ['gauss(1)', 'gauss(2)', 'gauss(3)'], picks: [1] };
    expect([tab.state().busy, tab.said()]).toEqual([undefined, '']);
    expect((await start(browser)).state().generations).toMatchObject([kept]);
  });

  it('can be bred from before the rest arrive, and stop when the breeder closes', async () => {
    const tab = await start();
    tab.startAfresh('programme');
    tab.asked.shift().onMember({ genome: 'gauss(1)' });
    tab.breedFocused();
    expect(tab.asked[0].parents).toEqual(['gauss(1)']);
    tab.closeDialog();
    await tab.answer();
    expect([tab.tree(), tab.state().busy]).toEqual([[[0, undefined]], undefined]);
  });

  it('stand under their parents in the family tree, no two in one place', async () => {
    const { layOutTree } = await start();
    const places = layOutTree([undefined, 0, undefined, 1, 0, 1, 2]);
    expect(places.map(({ row, column }) => `${row},${column}`).join(' ')).toBe('0,0 1,0 0,3 2,0 1,2 2,1 1,3');
  });

  it('are unchanged by a failure, which is reported unless the user stopped it', async () => {
    const tab = await start();
    tab.startAfresh('programme');
    tab.stop();
    tab.asked.shift().reject(new Error('Stopped.'));
    await pass(0);
    expect(tab.said()).toBe('');
    tab.startAfresh('programme');
    tab.asked.shift().resolve([]);
    await pass(0);
    expect(tab.said()).toContain('No generation was bred.');
    expect(tab.state()).toMatchObject({ generations: [], busy: undefined });
  });

  it('take the best so far from a search that is stopped', async () => {
    const tab = await start();
    await tab.afresh();
    tab.togglePick(2);
    tab.evolveAutomatically(tab.currentGraph);
    await pass(0);
    expect(tab.asked[0].parents).toEqual([tab.currentGeneration().genomes[2]]);
    tab.asked.shift().resolve([{ genome: 'gauss(0.5)', fitness: 0.75 }]);
    await pass(0);
    tab.stop();
    tab.asked.shift().reject(new Error('Stopped.'));
    await pass(0);
    expect(tab.currentGeneration()).toMatchObject({ genomes: ['gauss(0.5)'], fitness: [0.75], parent: 0 });
    expect(tab.state().curve).toEqual([[0.75, 0.25]]);
  });
});

describe('a search', () => {
  it('shows its best so far, and a pick stays with its terrain', async () => {
    const tab = await start();
    await tab.afresh();
    tab.evolveAutomatically(tab.currentGraph);
    await pass(0);
    const found = (...genomes) => {
      tab.asked.shift().resolve(genomes.map((genome) => ({ genome, fitness: 0.5 })));
      return pass(0);
    };
    await found('x', 'y');
    tab.togglePick(0);
    await found('distance', 'x');
    expect(tab.state()).toMatchObject({ busy: 'evolving', current: 1, focus: 1 });
    expect(tab.currentGeneration()).toMatchObject({ genomes: ['distance', 'x'], picks: [1] });
  });
});

describe('forgetting', () => {
  it('keeps the generation on show, and brings the others back after what was bred since', async () => {
    const tab = await start();
    await tab.afresh();
    await tab.afresh();
    await tab.breedFrom(0);
    const before = tab.state();
    tab.forgetHistory();
    expect(tab.tree()).toEqual([[0, undefined]]);
    expect(tab.currentGeneration().genomes).toEqual(before.generations[2].genomes);
    expect(tab.currentLineage()).toBe(before.lineages[1]);
    await tab.breedFrom(1);
    tab.notices().at(-1).action.run();
    expect(tab.tree()).toEqual([
      [0, undefined],
      [0, 0],
      [1, undefined],
      [2, undefined],
      [2, 3],
    ]);
    expect(tab.state()).toMatchObject({ current: 1, lineages: [before.lineages[1], ...before.lineages] });
  });

  it('takes nothing of a generation that was under way', async () => {
    const tab = await start();
    await tab.afresh();
    await tab.breedFrom(0);
    tab.togglePick(0);
    tab.breedPicked();
    tab.forgetHistory();
    await tab.answer();
    expect(tab.tree()).toEqual([[0, undefined]]);
    expect(tab.state().busy).toBeUndefined();
  });
});
