// Adding a generation: from the user's picks, or by automatic evolution.
import { assessorFor, characterOfGraph } from '../../evolve/breeding/assessor.ts';
import { judgeFor } from '../../evolve/breeding/fitness.ts';
import { nextGeneration, POPULATION } from '../../evolve/breeding/generation.ts';
import { evolve, type Scored } from '../../evolve/breeding/search.ts';
import type { Graph } from '../../graph/document.ts';
import { TerraloomError } from '../../graph/errors.ts';
import { Random } from '../../kernels/random/random.ts';
import { engine } from '../../workers/engine.ts';
import { portraitRequest, portraits } from '../preview/portraits.ts';
import { notify, notifyFailure } from '../state/notices.ts';
import { portraitSourceOf, speciesOf, type Lineage } from './lineage.ts';
import { currentGeneration, currentLineage, useBreeder, type Generation } from './store.ts';

type Fresh = Omit<Generation, 'lineage' | 'parent' | 'picks'>;

let running: AbortController | undefined;

export function stop(): void {
  running?.abort();
}

/** Stops, and takes nothing of what was found: the generations that it would follow are going. */
export function abandon(): void {
  stop();
  running = undefined;
  useBreeder.setState({ busy: undefined });
}

/** Adds the generation that `work` makes, as a child of the one on show or, with a new lineage, of none. */
async function grow(
  lineage: Lineage,
  busy: 'breeding' | 'evolving',
  work: (signal: AbortSignal) => Promise<Fresh>,
): Promise<void> {
  stop();
  const controller = (running = new AbortController());
  const before = useBreeder.getState();
  const known = before.lineages.indexOf(lineage);
  useBreeder.setState({ busy, analysing: false });
  try {
    const fresh = await work(controller.signal);
    if (running !== controller || fresh.genomes.length === 0) return;
    useBreeder.setState(({ lineages, generations }) => ({
      lineages: known < 0 ? [...lineages, lineage] : lineages,
      generations: [
        ...generations,
        {
          ...fresh,
          picks: [],
          ...(known < 0 ? { lineage: lineages.length } : { lineage: known, parent: before.current }),
        },
      ],
      current: generations.length,
      focus: 0,
    }));
    if (fresh.genomes.length < POPULATION && !controller.signal.aborted) {
      notify(
        'info',
        `Only ${fresh.genomes.length} different terrains were found. ${lineage.kind === 'graph' ? 'Unlock parameters, or breed nodes that shape the output more.' : 'Allow more primitives.'}`,
      );
    }
  } catch (error) {
    if (!controller.signal.aborted) notifyFailure('No generation was bred.', error);
  } finally {
    if (running === controller) useBreeder.setState({ busy: undefined });
  }
}

export function breed(lineage: Lineage, parents: string[]): Promise<void> {
  return grow(lineage, 'breeding', async (signal) => {
    const start = performance.now();
    const { rates, primitives } = useBreeder.getState();
    const species = speciesOf(lineage, primitives);
    const assess = assessorFor(engine, species, portraitRequest(), signal);
    const members = await nextGeneration(parents, {
      species,
      rates,
      assess,
      random: new Random(Math.floor(Math.random() * 2 ** 32)),
    });
    if (members.length === 0)
      throw new TerraloomError(
        'Every terrain was flat or static, or failed. Check that the graph has a working output, or allow more primitives.',
      );
    const { world } = species.graphOf(members[0].genome);
    for (const { genome, relief } of members)
      if (relief) portraits.set(portraitSourceOf(lineage, genome).key, { relief, world });
    // Shows in the browser's profiler, and the benchmark reads it.
    performance.measure('terraloom:generation', { start });
    return {
      genomes: members.map(({ genome }) => genome),
      kept: members.filter(({ genome }) => parents.includes(genome)).length,
    };
  });
}

function pickedGenomes(): string[] {
  const generation = currentGeneration();
  return generation?.picks.map((index) => generation.genomes[index]) ?? [];
}

export function breedPicked(): void {
  const lineage = currentLineage();
  if (lineage && pickedGenomes().length > 0 && !useBreeder.getState().busy)
    void breed(lineage, pickedGenomes());
}

/** Starts from the picked terrains, if any. Stopping it hands over the best so far. */
export function evolveAutomatically(reference: () => Graph): void {
  const lineage = currentLineage();
  if (!lineage) return;
  void grow(lineage, 'evolving', async (signal) => {
    const { search, primitives } = useBreeder.getState();
    const species = speciesOf(lineage, primitives);
    const ancestors = pickedGenomes();
    const judge = judgeFor(
      search,
      search.likenessWeight > 0 ? await characterOfGraph(engine, reference(), signal) : undefined,
    );
    const assess = assessorFor(engine, species, judge.request, signal);
    let best: Scored[] = [];
    useBreeder.setState({ curve: [] });
    try {
      for await (const progress of evolve({
        ...search,
        species,
        judge,
        assess,
        ancestors,
        random: new Random(search.seed),
      })) {
        best = progress.best;
        useBreeder.setState(({ curve }) => ({
          curve: [...curve, [progress.best[0]?.fitness ?? 0, progress.meanFitness]],
        }));
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    }
    return {
      genomes: best.map(({ genome }) => genome),
      fitness: best.map(({ fitness }) => fitness),
      kept: 0,
    };
  });
}
