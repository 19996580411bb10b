// What the user can do with the generation on show.
import { registry } from '../../../nodes/index.ts';
import { parseTree, titleOf } from '../../evolve/expression/parse.ts';
import type { Graph, Point } from '../../graph/document.ts';
import { writeGraph } from '../../graph/write.ts';
import { addEntry, removeEntry, useLibrary, type Entry } from '../library/store.ts';
import { edit, useDocument } from '../state/document.ts';
import { notify } from '../state/notices.ts';
import { closeDialog } from '../state/session.ts';
import { insertTerrain } from '../state/terrains.ts';
import { abandon } from './growth.ts';
import { speciesOf, writeWinner, type Lineage } from './lineage.ts';
import { currentGeneration, currentLineage, useBreeder, type Generation } from './store.ts';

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

export function showGeneration(current: number | undefined): void {
  const generation = current === undefined ? undefined : useBreeder.getState().generations[current];
  if (generation) useBreeder.setState({ current, focus: generation.picks[0] ?? 0, analysing: false });
}

export function toggleLock(lock: string): void {
  const lineage = currentLineage();
  if (lineage?.kind !== 'graph') return;
  const locks = lineage.locks.includes(lock)
    ? lineage.locks.filter((other) => other !== lock)
    : [...lineage.locks, lock];
  useBreeder.setState(({ lineages }) => ({
    lineages: lineages.map((other) => (other === lineage ? { ...lineage, locks } : other)),
  }));
}

/** After what is there, so that nothing bred in the meantime is lost or changes its index. */
function appendHistory(lineages: Lineage[], generations: Generation[]): void {
  useBreeder.setState((now) => {
    const moved = generations.map(({ lineage, parent, ...rest }) => ({
      ...rest,
      lineage: lineage + now.lineages.length,
      parent: parent === undefined ? undefined : parent + now.generations.length,
    }));
    return { lineages: [...now.lineages, ...lineages], generations: [...now.generations, ...moved] };
  });
}

/** Keeps only the generation on show. */
export function forgetHistory(): void {
  const { lineages, generations, current } = useBreeder.getState();
  const kept = generations[current];
  abandon();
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
  return writeGraph(speciesOf(lineage).graphOf(genome), registry);
}

export function entryWith(entries: readonly Entry[], text: string): Entry | undefined {
  return entries.find((entry) => entry.text === text);
}

function individual(index: number): [Lineage, string] {
  return [currentLineage() as Lineage, currentGeneration()?.genomes[index] ?? ''];
}

export function toggleStar(index: number): void {
  const [lineage, genome] = individual(index);
  const starred = entryWith(useLibrary.getState().entries, textOf(lineage, genome));
  if (starred) return removeEntry(starred);
  const name =
    lineage.kind === 'programme'
      ? titleOf({ tree: parseTree(genome) })
      : `${useDocument.getState().present.name}, bred`;
  addEntry({ name, graph: speciesOf(lineage).graphOf(genome) });
}

export function sendToGraph(terrain: Graph, corner: Point): void {
  if (insertTerrain(terrain, corner)) closeDialog();
}

export function canWriteBack(lineage: Lineage): boolean {
  return lineage.ids.length > 0 && !(lineage.kind === 'graph' && lineage.foreign);
}

export function writeBack(index: number): void {
  if (edit((graph) => writeWinner(graph, ...individual(index)), { refusal: 'Nothing was written back.' }))
    closeDialog();
}
