// A tab with the breeder loaded.
import { vi } from 'vitest';
import * as generation from '../../src/evolve/breeding/generation.ts';
import * as search from '../../src/evolve/breeding/search.ts';
import { Browser, pass } from './browser.ts';

const FILES = [
  'breeder/choices',
  'breeder/evolution',
  'breeder/growth',
  'breeder/history',
  'breeder/lineage',
  'breeder/starts',
  'breeder/store',
  'breeder/tree-layout',
  'breeder/winner',
  'library/store',
];

/** The searches have tests of their own. Here each waits in `asked` until the test answers it. */
export async function start(browser = new Browser()) {
  const asked = [];
  const ask = (parents, more) =>
    new Promise((resolve, reject) => asked.push({ parents, resolve, reject, ...more }));
  vi.doMock('../../src/evolve/breeding/generation.ts', () => ({
    ...generation,
    nextGeneration: async (parents, { onMember }) => (await ask(parents, { onMember })).forEach(onMember),
  }));
  vi.doMock('../../src/evolve/breeding/search.ts', () => ({
    ...search,
    async *evolve({ ancestors }) {
      for (;;) yield { best: await ask(ancestors), meanFitness: 0.25 };
    },
  }));
  const tab = await browser.open(FILES);
  await Promise.all([tab.loadLibrary(), tab.loadBreeder()]);
  let born = 0;
  const state = () => tab.useBreeder.getState();
  const answer = () => {
    const { parents, resolve } = asked.shift();
    const children = Array.from({ length: 12 - parents.length }, () => `fftGen(2, seed=${++born})`);
    resolve([...parents, ...children].map((genome) => ({ genome })));
    return pass(0);
  };
  return Object.assign(tab, {
    asked,
    answer,
    state,
    tree: () => state().generations.map(({ lineage, parent }) => [lineage, parent]),
    afresh() {
      tab.startAfresh('programme');
      return answer();
    },
    breedFrom(...picks) {
      picks.forEach(tab.togglePick);
      tab.breedPicked();
      return answer();
    },
  });
}
