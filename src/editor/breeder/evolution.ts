// Automatic evolution, whose best so far are the generation on show.
import { registry } from '../../../nodes/index.ts';
import { assessorFor, characterOfGraph } from '../../evolve/breeding/assessor.ts';
import { judgeFor, type Goals } from '../../evolve/breeding/fitness.ts';
import type { Assessor } from '../../evolve/breeding/generation.ts';
import { evolve, type Search } from '../../evolve/breeding/search.ts';
import { landscapeSearch } from '../../evolve/landscape/match.ts';
import { importedGraph } from '../../formats/imported.ts';
import { checkHeightmapSize } from '../../formats/names.ts';
import type { Graph } from '../../graph/document.ts';
import { TerraloomError } from '../../graph/errors.ts';
import { writeGraph } from '../../graph/write.ts';
import { Random } from '../../kernels/random/random.ts';
import { engine } from '../../workers/engine.ts';
import { freshSeed } from '../controls/ParamField.tsx';
import { withFileWorker } from '../files/file-work.ts';
import { requestOf } from '../files/open-files.ts';
import { notify, notifyFailure } from '../state/notices.ts';
import { useSession } from '../state/session.ts';
import { grow, pickedGenomes } from './growth.ts';
import {
  breedingOf,
  landscapeOptionsOf,
  referenceOf,
  type LandscapeLineage,
  type Lineage,
} from './lineage.ts';
import { landscapeLineage } from './starts.ts';
import { currentGeneration, currentLineage, useBreeder } from './store.ts';

interface Aim {
  goals: Goals;
  /** Asked for only if likeness has a weight. */
  reference: () => Graph;
  ancestors: readonly string[];
  seed: number;
}

async function setUp(
  lineage: Lineage,
  { goals, ...aim }: Aim,
  signal: AbortSignal,
): Promise<Omit<Search, 'random'>> {
  const settings = useBreeder.getState();
  const reference = goals.likenessWeight > 0 ? aim.reference() : undefined;
  if (lineage.kind === 'landscape') {
    const options = { ...landscapeOptionsOf(lineage, settings.variation), goals, reference };
    return { ...settings.landscapeSearch, ...(await landscapeSearch(engine, options, signal)) };
  }
  const { species } = breedingOf(lineage, settings, signal);
  const judge = judgeFor(goals, reference && (await characterOfGraph(engine, reference, signal)));
  return { ...settings.search, species, judge, assess: assessorFor(engine, species, judge.request, signal) };
}

function runSearch(lineage: Lineage, aim: Aim): void {
  void grow(lineage, 'evolving', async (signal, show) => {
    useBreeder.setState({ curve: [] });
    const search = await setUp(lineage, aim, signal);
    let judged = 0;
    const progress = (): number => judged / (search.population * search.generations);
    // A generation of landscapes takes seconds, so each one that is judged moves the bar.
    const assess: Assessor = (genome, unwanted) =>
      search.assess(genome, unwanted).finally(() => {
        judged++;
        if (!signal.aborted) useBreeder.setState({ progress: progress() });
      });
    const { ancestors, seed } = aim;
    for await (const { best, meanFitness } of evolve({
      ...search,
      assess,
      ancestors,
      random: new Random(seed),
    })) {
      signal.throwIfAborted();
      useBreeder.setState(({ curve }) => ({ curve: [...curve, [best[0]?.fitness ?? 0, meanFitness]] }));
      show(
        { genomes: best.map(({ genome }) => genome), fitness: best.map(({ fitness }) => fitness), kept: 0 },
        progress(),
      );
    }
  });
}

/** Starts from the picked terrains, if any. */
export function evolveAutomatically(reference: () => Graph): void {
  const [lineage, { search }] = [currentLineage(), useBreeder.getState()];
  if (lineage)
    runSearch(lineage, { goals: search, reference, ancestors: pickedGenomes(), seed: search.seed });
}

/** Likeness is the only aim. */
function match(lineage: LandscapeLineage, ancestors: readonly string[]): void {
  const goals = { ...useBreeder.getState().search, accessibilityWeight: 0, edgeWeight: 0, likenessWeight: 1 };
  runSearch(lineage, { goals, reference: () => referenceOf(lineage), ancestors, seed: freshSeed() });
}

export function matchFurther(): void {
  const [lineage, picks] = [currentLineage(), pickedGenomes()];
  if (lineage?.kind === 'landscape')
    match(lineage, picks.length > 0 ? picks : (currentGeneration()?.genomes ?? []));
}

/** `files` are a heightmap, with any sidecars or further tiles. */
export async function matchFiles(files: readonly File[]): Promise<void> {
  const { file = files[0], others } = requestOf(files) ?? {};
  try {
    checkHeightmapSize(file.size);
    notify('info', `Reading ${file.name}…`);
    const { found, problem, question } = await withFileWorker((service) => service.read(file, {}, others));
    if (!found) throw new TerraloomError(problem);
    if (useSession.getState().dialog !== 'breeder') return;
    if (question)
      notify(
        'warning',
        `${question} If the picture of ${file.name} does not look like land, import it into a graph, and make that the reference in the Evolve tab.`,
      );
    const reference = { name: found.label, text: writeGraph(importedGraph(found), registry) };
    match({ ...landscapeLineage(), reference }, []);
  } catch (error) {
    notifyFailure(`${file.name} was not matched.`, error);
  }
}
