// What the user can do with the generation on show.
import { registry } from '../../../nodes/index.ts';
import type { Part } from '../../evolve/landscape/species.ts';
import { writeGraph } from '../../graph/write.ts';
import { addEntry, removeEntry, useLibrary, type Entry } from '../library/store.ts';
import { notify, notifyFailure } from '../state/notices.ts';
import { breedPicked, stop } from './growth.ts';
import { graphOf, nameOf, type GraphLineage, type LandscapeLineage, type Lineage } from './lineage.ts';
import { currentGeneration, currentLineage, newId, useBreeder, type Generation } from './store.ts';

/** A third pick takes the place of the first. */
export function togglePick(index: number): void {
  useBreeder.setState(({ generations, current }) => {
    const { picks } = generations[current];
    const next = picks.includes(index)
      ? picks.filter((other) => other !== index)
      : [...picks.slice(-1), index];
    return { focus: index, generations: generations.with(current, { ...generations[current], picks: next }) };
  });
}

/** From the picks, or from the focused terrain if there are none. */
export function breedFocused(): void {
  if (currentGeneration()?.picks.length === 0) togglePick(useBreeder.getState().focus);
  breedPicked();
}

export function enlarge(focus: number): void {
  useBreeder.setState({ focus, view: 'close-up' });
}

export function showGeneration(current: number | undefined): void {
  const generation = current === undefined ? undefined : useBreeder.getState().generations[current];
  if (generation) useBreeder.setState({ current, focus: generation.picks[0] ?? 0, view: 'population' });
}

function changeLineage(lineage: Lineage): void {
  const { lineages } = useBreeder.getState();
  useBreeder.setState({ lineages: lineages.map((other) => (other.id === lineage.id ? lineage : other)) });
}

function toggled<Item>(items: Item[], item: Item): Item[] {
  return items.includes(item) ? items.filter((other) => other !== item) : [...items, item];
}

export function toggleLock(lineage: GraphLineage, lock: string): void {
  changeLineage({ ...lineage, locks: toggled(lineage.locks, lock) });
}

export function togglePart(lineage: LandscapeLineage, part: Part): void {
  changeLineage({ ...lineage, locks: toggled(lineage.locks, part) });
}

export function setFinish(finish: boolean): void {
  const lineage = currentLineage();
  if (lineage?.kind === 'programme') changeLineage({ ...lineage, finish });
}

/** After what is there, so that nothing bred in the meantime is lost or changes its index. */
function appendHistory(lineages: Lineage[], generations: Generation[]): void {
  useBreeder.setState((now) => {
    const moved = generations.map(({ lineage, parent, ...rest }) => ({
      ...rest,
      id: newId(),
      lineage: lineage + now.lineages.length,
      parent: parent === undefined ? undefined : parent + now.generations.length,
    }));
    return { lineages: [...now.lineages, ...lineages], generations: [...now.generations, ...moved] };
  });
}

/** Keeps only the generation on show. */
export function forgetHistory(): void {
  stop();
  const { lineages, generations, current } = useBreeder.getState();
  const kept = generations[current];
  useBreeder.setState({
    lineages: [lineages[kept.lineage]],
    generations: [{ ...kept, lineage: 0, parent: undefined }],
    current: 0,
  });
  notify('warning', 'The other generations are forgotten.', {
    label: 'Bring them back',
    run: () => appendHistory(lineages, generations),
  });
}

/** As the library would hold it. */
export function textOf(lineage: Lineage, genome: string): string {
  return writeGraph(graphOf(lineage, genome), registry);
}

export function entryOf(entries: readonly Entry[], lineage: Lineage, genome: string): Entry | undefined {
  try {
    const text = entries.length > 0 && textOf(lineage, genome);
    return entries.find((entry) => entry.text === text);
  } catch {
    // Its tile says why it cannot be read.
    return undefined;
  }
}

export function individual(index: number): [Lineage, string] {
  return [currentLineage() as Lineage, currentGeneration()?.genomes[index] ?? ''];
}

export function toggleStar(index: number): void {
  const [lineage, genome] = individual(index);
  const starred = entryOf(useLibrary.getState().entries, lineage, genome);
  if (starred) return removeEntry(starred);
  try {
    addEntry({ name: nameOf(lineage, genome), graph: graphOf(lineage, genome) });
  } catch (error) {
    notifyFailure('It was not starred.', error);
  }
}
