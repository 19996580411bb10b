// The breeder's family tree and settings, and how they are kept in the browser.
import { create } from 'zustand';
import { GOAL_PARAMS, type Goals } from '../../evolve/breeding/fitness.ts';
import { PAPER_PRIMITIVES } from '../../evolve/breeding/programme-species.ts';
import { SEARCH_PARAMS } from '../../evolve/breeding/search.ts';
import { PAPER_RATES, type Rates } from '../../evolve/breeding/species.ts';
import { DEFAULT_GRID } from '../../evolve/expression/to-graph.ts';
import { defaultsOf } from '../../graph/params.ts';
import { notify, notifyFailure } from '../state/notices.ts';
import { database, putAside } from '../storage/database.ts';
import type { Lineage } from './lineage.ts';

const KEY = 'breeder';
const VERSION = 1;

export interface Generation {
  /** Indices into the lineages and the generations. */
  lineage: number;
  parent?: number;
  genomes: string[];
  /** How many of the first are the parents. */
  kept: number;
  /** Indices into `genomes`, at most two. */
  picks: number[];
  /** By genome, where the generation came from automatic evolution. */
  fitness?: number[];
}

export type SearchSettings = Goals & Record<keyof typeof SEARCH_PARAMS | 'seed', number>;

interface Kept {
  lineages: Lineage[];
  generations: Generation[];
  /** The generation on show. */
  current: number;
  rates: Rates;
  primitives: readonly string[];
  /** For the next fresh start. */
  grid: number;
  search: SearchSettings;
}

const FRESH: Kept = {
  lineages: [],
  generations: [],
  current: 0,
  rates: PAPER_RATES,
  primitives: PAPER_PRIMITIVES,
  grid: DEFAULT_GRID,
  search: { ...defaultsOf({ ...GOAL_PARAMS, ...SEARCH_PARAMS }), seed: 0 } as SearchSettings,
};

interface Passing {
  /** The individual that the buttons act on. */
  focus: number;
  analysing: boolean;
  busy?: 'breeding' | 'evolving';
  /** The best and the mean fitness in each generation of the last search. */
  curve: [best: number, mean: number][];
  tab: string;
}

export const useBreeder = create<Kept & Passing>(() => ({
  ...FRESH,
  focus: 0,
  analysing: false,
  curve: [],
  tab: 'breed',
}));

export function currentGeneration(
  { generations, current }: Kept = useBreeder.getState(),
): Generation | undefined {
  return generations.at(current);
}

export function currentLineage(state: Kept = useBreeder.getState()): Lineage | undefined {
  const generation = currentGeneration(state);
  return generation && state.lineages[generation.lineage];
}

const KEPT_NAMES = Object.keys(FRESH) as (keyof Kept)[];

export async function loadBreeder(): Promise<void> {
  const stored = await database.getItem<Partial<Kept> & { version?: number }>(KEY).catch(() => null);
  if (stored?.version === VERSION) {
    useBreeder.setState(Object.fromEntries(KEPT_NAMES.map((name) => [name, stored[name] ?? FRESH[name]])));
  } else if (stored) {
    if (!(await putAside(stored)))
      return notify(
        'warning',
        "The breeder's history is from a newer Terraloom. There is no room to put it aside, so what you breed now is not kept.",
      );
    notify('warning', "The breeder's history is from a newer Terraloom, and has been put aside.");
  }
  useBreeder.subscribe((now, before) => {
    if (KEPT_NAMES.every((name) => now[name] === before[name])) return;
    const kept = Object.fromEntries(KEPT_NAMES.map((name) => [name, now[name]]));
    database
      .setItem(KEY, { version: VERSION, ...kept })
      .catch((error: unknown) => notifyFailure("This browser is not keeping the breeder's history.", error));
  });
}
