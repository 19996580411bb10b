// Adding a generation, which is shown while it fills.
import { assessorFor } from '../../evolve/breeding/assessor.ts';
import { nextGeneration, POPULATION, type Assessor } from '../../evolve/breeding/generation.ts';
import { TerraloomError } from '../../graph/errors.ts';
import { Random } from '../../kernels/random/random.ts';
import { engine } from '../../workers/engine.ts';
import { PLAIN, portraitKey, portraitRequest, portraits } from '../preview/portraits.ts';
import { notify, notifyFailure } from '../state/notices.ts';
import { useSession } from '../state/session.ts';
import { breedingOf, isFinished, portraitSourceOf, type Lineage } from './lineage.ts';
import {
  changeGeneration,
  currentGeneration,
  currentLineage,
  newId,
  useBreeder,
  type Generation,
} from './store.ts';

type Members = Pick<Generation, 'genomes' | 'kept' | 'fitness'>;

/** Calls `show` with all that it has found, whenever that changes. */
type Work = (signal: AbortSignal, show: (members: Members, progress: number) => void) => Promise<void>;

const IDLE = { busy: undefined, busyWith: undefined, progress: undefined, growing: undefined };

const FEW: Record<Lineage['kind'], string> = {
  landscape: 'Raise Variation, or unlock a part.',
  graph: 'Raise Variation, unlock parameters, or breed nodes that shape the output more.',
  programme: 'Allow more primitives.',
};

let running: AbortController | undefined;

/** What has arrived is kept. */
export function stop(): void {
  running?.abort();
  running = undefined;
  useBreeder.setState(IDLE);
}

useSession.subscribe(({ dialog }, before) => before.dialog === 'breeder' && dialog !== 'breeder' && stop());

/** The picks and the focus stay with their terrains, which a search reorders. */
function refill(id: string, members: Members): void {
  const { focus, view } = useBreeder.getState();
  const shown = currentGeneration();
  const moved = (genomes: string[], index: number): number => members.genomes.indexOf(genomes[index]);
  // One that has not been moved stays on the best.
  const follows = shown?.id === id && (focus > 0 || shown.picks.length > 0 || view !== 'population');
  if (follows) useBreeder.setState({ focus: Math.max(0, moved(shown.genomes, focus)) });
  changeGeneration(id, ({ genomes, picks, cover }) => ({
    ...members,
    picks: picks.map((index) => moved(genomes, index)).filter((index) => index >= 0),
    cover: cover && moved(genomes, cover.index) === cover.index ? cover : undefined,
  }));
}

/** Adds the generation that `work` makes. By default it is a child of the one on show or, with a new lineage, of none. */
export async function grow(
  lineage: Lineage,
  busy: 'breeding' | 'evolving',
  work: Work,
  descends?: boolean,
): Promise<void> {
  stop();
  const { signal } = (running = new AbortController());
  const before = useBreeder.getState();
  const known = before.lineages.indexOf(lineage);
  const parent = (descends ?? known >= 0) ? before.current : undefined;
  const id = newId();
  let count = 0;
  const show = (members: Members, progress: number): void => {
    if (signal.aborted) return;
    useBreeder.setState({ progress });
    if (members.genomes.length === 0) return;
    if (count > 0) refill(id, members);
    else
      useBreeder.setState(({ lineages, generations }) => ({
        lineages: known < 0 ? [...lineages, lineage] : lineages,
        generations: [
          ...generations,
          { ...members, id, picks: [], lineage: known < 0 ? lineages.length : known, parent },
        ],
        current: generations.length,
        focus: 0,
        growing: id,
      }));
    count = members.genomes.length;
  };
  useBreeder.setState({ busy, busyWith: lineage, progress: 0, view: 'population' });
  try {
    await work(signal, show);
    signal.throwIfAborted();
    if (count === 0)
      throw new TerraloomError(
        'Every terrain was flat or static, or failed. Check that the graph has a working output, or allow more primitives.',
      );
    if (count < POPULATION)
      notify('info', `Only ${count} different terrains were found. ${FEW[lineage.kind]}`);
  } catch (error) {
    if (!signal.aborted)
      notifyFailure(count > 0 ? 'Breeding ended early.' : 'No generation was bred.', error);
  } finally {
    if (!signal.aborted) stop();
  }
}

/** Candidates are judged by their drafts, which their tiles then show. */
function draftAssessor(lineage: Lineage, signal: AbortSignal): Assessor {
  const species = breedingOf(lineage).species;
  // Finish does not change which programmes are shown.
  if (isFinished(lineage)) return assessorFor(engine, species, PLAIN, signal);
  return async (genome, unwanted) => {
    const { key, qualities } = portraitSourceOf(lineage, genome);
    const name = portraitKey(key, qualities[0]);
    const known = portraits.get(name);
    if (known) return known;
    const assessment = await assessorFor(
      engine,
      species,
      portraitRequest(qualities[0]),
      signal,
    )(genome, unwanted);
    if (assessment?.relief)
      portraits.set(name, { ...assessment, relief: assessment.relief, world: species.graphOf(genome).world });
    return assessment;
  };
}

export function breed(lineage: Lineage, parents: string[], descends?: boolean): Promise<void> {
  const work: Work = async (signal, show) => {
    const start = performance.now();
    let genomes: string[] = [];
    await nextGeneration(parents, {
      ...breedingOf(lineage, useBreeder.getState(), signal),
      assess: draftAssessor(lineage, signal),
      random: new Random(Math.floor(Math.random() * 2 ** 32)),
      concurrency: engine.cores,
      onMember({ genome }) {
        genomes = [...genomes, genome];
        show(
          { genomes, kept: genomes.filter((other) => parents.includes(other)).length },
          genomes.length / POPULATION,
        );
      },
    });
    // Shows in the browser's profiler, and the benchmark reads it.
    performance.measure('terraloom:generation', { start });
  };
  return grow(lineage, 'breeding', work, descends);
}

export function pickedGenomes(): string[] {
  const generation = currentGeneration();
  return generation?.picks.map((index) => generation.genomes[index]) ?? [];
}

/** There is no need to wait for the rest of a generation that is still arriving. */
export function canBreed(state = useBreeder.getState()): boolean {
  const generation = currentGeneration(state);
  return Boolean(generation?.picks.length) && (!state.busy || state.growing === generation?.id);
}

export function breedPicked(): void {
  const lineage = currentLineage();
  if (lineage && canBreed()) void breed(lineage, pickedGenomes());
}
