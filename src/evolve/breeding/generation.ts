// One generation for a person to choose from. Attention is the scarce thing, so duds and twins are drawn again.
import PQueue from 'p-queue';
import { lookAlike, type Flaw } from '../../kernels/measures/appearance.ts';
import { tintsAlike } from '../../kernels/measures/tints.ts';
import type { Random } from '../../kernels/random/random.ts';
import type { Assessment } from './assessment.job.ts';
import { offspring, type Pending, type Rates, type Species } from './species.ts';

export const POPULATION = 12;

const FLAWS: readonly Flaw[] = ['flat', 'spikes', 'static'];
/** Evaluations, after which the parents have shown what they can give, and strangers fill the places. */
const PATIENCE = 60;
/** Draws, after which the generation stays short. */
const MOST_DRAWS = 600;
const MOST_EVALUATIONS = 120;

export interface Individual extends Assessment {
  genome: string;
}

/** Undefined where the genome fails to evaluate. Terrains with one of the `unwanted` flaws need no picture. */
export type Assessor = (genome: string, unwanted: readonly Flaw[]) => Promise<Assessment | undefined>;

/** In order, without those that fail. */
export async function assessAll(
  assess: Assessor,
  genomes: readonly string[],
  unwanted: readonly Flaw[] = [],
): Promise<Individual[]> {
  const assessments = await Promise.all(genomes.map((genome) => assess(genome, unwanted)));
  return assessments.flatMap((assessment, index) =>
    assessment ? [{ ...assessment, genome: genomes[index] }] : [],
  );
}

export interface Breeding {
  species: Species<Pending>;
  rates: Rates;
  random: Random;
  assess: Assessor;
  /** Terrains of the same colours are twins if they differ by less than this share of their relief. */
  tolerance?: number;
  /** How many are bred at once. With about one a worker, the first need not wait for the operators of the last. */
  concurrency?: number;
  /** Hears of each member as it joins, in order. */
  onMember?: (member: Individual) => void;
}

function areTwins(a: Assessment, b: Assessment, tolerance: number | undefined): boolean {
  return (
    lookAlike(a.appearance, b.appearance, tolerance) && (!a.tints || !b.tints || tintsAlike(a.tints, b.tints))
  );
}

/**
 * The parents, then their offspring. It has fewer than twelve only where the species has no more to show. The result
 * depends on the seed, not on the workers.
 */
export async function nextGeneration(
  parents: readonly string[],
  { species, rates, random, assess, tolerance, concurrency = POPULATION, onMember }: Breeding,
): Promise<Individual[]> {
  const members: Individual[] = [];
  const queue = new PQueue({ concurrency });
  // A promise counts as new. If it gives a genome that was seen, that is a twin.
  const seen = new Set<Pending>(parents);
  let draws = 0;
  /** Known once the parents are in. */
  let unwanted: readonly Flaw[] = [];

  const drawNew = (odds: Rates): Pending | undefined => {
    while (draws < MOST_DRAWS) {
      const patient = seen.size < PATIENCE && draws < MOST_DRAWS / 2;
      const genome = offspring(species, patient ? parents : [], odds, random, draws++);
      if (seen.has(genome)) continue;
      seen.add(genome);
      return genome;
    }
    return undefined;
  };
  const start = (make: () => Pending | undefined): Promise<Individual | undefined> => {
    const task = queue.add(async () => {
      const genome = await make();
      return genome === undefined
        ? undefined
        : (await assessAll(assess, [genome], parents.includes(genome) ? [] : unwanted)).at(0);
    });
    // Tasks are awaited in order, so one may fail before anything listens.
    task.catch(() => undefined);
    return task;
  };
  // At least two at a time, so that the last place does not leave a worker idle.
  const startBatch = (places: number, odds: Rates): Promise<Individual | undefined>[] =>
    Array.from({ length: Math.max(2, places) }, () => start(() => drawNew(odds)));
  const admit = (member: Individual): void => {
    members.push(member);
    onMember?.(member);
  };

  const elders = parents.map((genome) => start(() => genome));
  let batch = startBatch(POPULATION - parents.length, rates);
  try {
    for (const elder of await Promise.all(elders)) if (elder) admit(elder);
    // Someone who picked a field of spikes wants spikes.
    unwanted = FLAWS.filter((flaw) => members.every(({ appearance }) => appearance.flaw !== flaw));
    for (;;) {
      for (const task of batch) {
        const child = await task;
        if (!child || unwanted.some((flaw) => flaw === child.appearance.flaw)) continue;
        if (!members.some((member) => areTwins(member, child, tolerance))) admit(child);
        if (members.length === POPULATION) return members;
      }
      if (draws >= MOST_DRAWS || seen.size >= MOST_EVALUATIONS) return members;
      // A parent run anew is seldom a dud, so if places were refilled with those too they would crowd out the mutants.
      batch = startBatch(
        POPULATION - members.length,
        rates.mutation === 0 ? rates : { ...rates, mutation: 1 },
      );
    }
  } finally {
    queue.clear();
  }
}
