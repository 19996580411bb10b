// The breeder's family tree, and what is on show.
import { create } from 'zustand';
import { stamp } from '../storage/database.ts';
import type { Lineage } from './lineage.ts';
import { SETTINGS, type Settings } from './settings.ts';

export interface Generation {
  id: string;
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
  /** Its thumbnail in the family tree: which terrain, and a data URL. */
  cover?: { index: number; image: string };
}

interface State extends Settings {
  lineages: Lineage[];
  generations: Generation[];
  /** The generation on show. */
  current: number;
  /** The individual that the buttons act on. */
  focus: number;
  view: 'population' | 'close-up' | 'analysis' | 'parents';
  busy?: 'breeding' | 'evolving';
  /** While busy: the lineage, the share done, and the id of the generation that is being filled, once it has a member. */
  busyWith?: Lineage;
  progress?: number;
  growing?: string;
  /** The best and the mean fitness in each generation of the last search. */
  curve: [best: number, mean: number][];
  tab: string;
}

export const useBreeder = create<State>(() => ({
  ...SETTINGS,
  lineages: [],
  generations: [],
  current: 0,
  focus: 0,
  view: 'population',
  curve: [],
  tab: 'breed',
}));

/** Ids sort by age, and differ between tabs. */
export function newId(): string {
  return `${stamp()}-${crypto.getRandomValues(new Uint32Array(1))[0].toString(36)}`;
}

export function currentGeneration(
  { generations, current }: State = useBreeder.getState(),
): Generation | undefined {
  return generations.at(current);
}

export function currentLineage(state: State = useBreeder.getState()): Lineage | undefined {
  const generation = currentGeneration(state);
  return generation && state.lineages[generation.lineage];
}

export function changeGeneration(id: string, change: (generation: Generation) => Partial<Generation>): void {
  useBreeder.setState(({ generations }) => ({
    generations: generations.map((other) => (other.id === id ? { ...other, ...change(other) } : other)),
  }));
}

export function showView(view: State['view']): void {
  useBreeder.setState({ view });
}
