// Automatic evolution, whose best so far are the generation on show.
import { assessorFor, characterOfGraph } from '../../evolve/breeding/assessor.ts';
import { judgeFor } from '../../evolve/breeding/fitness.ts';
import { evolve, type Search } from '../../evolve/breeding/search.ts';
import type { Graph } from '../../graph/document.ts';
import { Random } from '../../kernels/random/random.ts';
import { engine } from '../../workers/engine.ts';
import { grow, pickedGenomes } from './growth.ts';
import { breedingOf, type Lineage } from './lineage.ts';
import { currentLineage, useBreeder } from './store.ts';

function runSearch(lineage: Lineage, setUp: (signal: AbortSignal) => Promise<Search>): Promise<void> {
  return grow(lineage, 'evolving', async (signal, show) => {
    useBreeder.setState({ curve: [] });
    const search = await setUp(signal);
    for await (const { best, meanFitness, generation } of evolve(search)) {
      signal.throwIfAborted();
      useBreeder.setState(({ curve }) => ({ curve: [...curve, [best[0]?.fitness ?? 0, meanFitness]] }));
      show(
        { genomes: best.map(({ genome }) => genome), fitness: best.map(({ fitness }) => fitness), kept: 0 },
        generation / search.generations,
      );
    }
  });
}

/** Starts from the picked terrains, if any. */
export function evolveAutomatically(reference: () => Graph): void {
  const lineage = currentLineage();
  if (!lineage) return;
  const ancestors = pickedGenomes();
  void runSearch(lineage, async (signal) => {
    const { search } = useBreeder.getState();
    const { species } = breedingOf(lineage, useBreeder.getState(), signal);
    const judge = judgeFor(
      search,
      search.likenessWeight > 0 ? await characterOfGraph(engine, reference(), signal) : undefined,
    );
    const assess = assessorFor(engine, species, judge.request, signal);
    return { ...search, species, judge, assess, ancestors, random: new Random(search.seed) };
  });
}
