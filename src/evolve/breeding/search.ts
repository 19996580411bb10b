// Automatic evolution. Parents are the twelve best so far that do not look alike, which keeps one early success
// from taking over.
import { number } from '../../graph/params.ts';
import { tournament } from '../../kernels/evolution/population.ts';
import { lookAlike } from '../../kernels/measures/appearance.ts';
import type { Random } from '../../kernels/random/random.ts';
import type { Judge } from './fitness.ts';
import { assessAll, POPULATION, type Assessor, type Individual } from './generation.ts';
import type { Pending, Species } from './species.ts';

const TOURNAMENT = 2;
/** Each entry is as likely as any other. */
const OPERATORS = ['cross', 'mutate', 'reroll', 'tune', 'tune', 'tune', 'tune'] as const;
/** Draws for each place in a generation, before it is left empty for want of anything new. */
const DRAWS = 20;

export const SEARCH_PARAMS = {
  population: number({
    label: 'Population',
    help: 'New terrains in each generation. Raising it searches more widely.',
    default: 40,
    limits: [4, 1000],
    slider: [10, 200],
    integer: true,
  }),
  generations: number({
    label: 'Generations',
    help: 'Raising it searches for longer.',
    default: 20,
    limits: [1, 10_000],
    slider: [2, 100],
    integer: true,
  }),
};

export interface Scored extends Individual {
  fitness: number;
}

export interface Progress {
  /** From 1. */
  generation: number;
  evaluations: number;
  meanFitness: number;
  /** Up to twelve of the best so far, no two alike, the fittest first. */
  best: Scored[];
}

export interface Search {
  species: Species<Pending>;
  judge: Judge;
  assess: Assessor;
  /** Each assesses a genome with another world seed. Likeness is then the mean over those and its own. */
  retrials?: readonly Assessor[];
  random: Random;
  population: number;
  generations: number;
  /** Each parent is the best of this many, picked at random. A short search needs more, to get anywhere. */
  rivals?: number;
  /** Genomes to start from; random ones fill the rest. */
  ancestors?: readonly string[];
}

function byFitness(members: readonly Scored[]): Scored[] {
  return members.toSorted((a, b) => b.fitness - a.fitness);
}

function distinctBest(members: readonly Scored[]): Scored[] {
  const best: Scored[] = [];
  for (const member of byFitness(members)) {
    if (best.length === POPULATION || (member.fitness === 0 && best.length > 0)) break;
    if (!best.some((other) => lookAlike(other.appearance, member.appearance))) best.push(member);
  }
  return best;
}

/** Those of `born` that would be among the best, with their fitness over more seeds. The rest are not worth the time. */
function retried(born: Scored[], best: Scored[], { retrials, judge }: Search): Promise<Scored[]> {
  if (!retrials) return Promise.resolve(born);
  const contenders = distinctBest([...best, ...born]).filter((member) => born.includes(member));
  return Promise.all(
    contenders.map(async (member) => {
      const trials = await Promise.all(retrials.map((assess) => assess(member.genome, [])));
      // Accessibility is promised of the terrain on show.
      const scores = trials.map((trial) =>
        trial ? judge.fitnessOf({ ...trial, access: member.access }) : 0,
      );
      return {
        ...member,
        fitness: scores.reduce((sum, score) => sum + score, member.fitness) / (trials.length + 1),
      };
    }),
  );
}

/** Yields after each generation; stop iterating to stop it. The result depends on the seed, not on the workers. */
export async function* evolve(search: Search): AsyncGenerator<Progress> {
  const {
    species,
    judge,
    assess,
    random,
    population,
    generations,
    rivals = TOURNAMENT,
    ancestors = [],
  } = search;
  const seen = new Set<string>();
  let best: Scored[] = [];
  const winner = (): string => tournament(best, rivals, random).genome;
  const child = (operator: (typeof OPERATORS)[number]): Pending =>
    operator === 'cross' ? species.cross(winner(), winner(), random) : species[operator](winner(), random);

  for (let generation = 1; generation <= generations; generation++) {
    const genomes = generation === 1 ? [...new Set(ancestors)] : [];
    for (const genome of genomes) seen.add(genome);
    for (let draws = 0; genomes.length < population && draws < DRAWS * population;) {
      const batch = Array.from({ length: population - genomes.length }, (_, index) =>
        best[0]?.fitness ? child(random.pick(OPERATORS)) : species.draw(random, draws + index),
      );
      draws += batch.length;
      for (const genome of await Promise.all(batch)) {
        if (!seen.has(genome)) genomes.push(genome);
        seen.add(genome);
      }
    }
    const born = (await assessAll(assess, genomes)).map((member) => ({
      ...member,
      fitness: judge.fitnessOf(member),
    }));
    best = distinctBest([...best, ...(await retried(born, best, search))]);
    const meanFitness = born.reduce((sum, { fitness }) => sum + fitness, 0) / Math.max(1, born.length);
    yield { generation, evaluations: seen.size, meanFitness, best };
  }
}
