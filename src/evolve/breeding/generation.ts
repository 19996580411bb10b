// One generation for a person to choose from. Attention is the scarce thing, so duds and twins are drawn again.
import { lookAlike, type Flaw } from '../../kernels/measures/appearance.ts';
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
}

/** The parents, then their offspring. It has fewer than twelve only where the species has no more to show. */
export async function nextGeneration(
  parents: readonly string[],
  { species, rates, random, assess }: Breeding,
): Promise<Individual[]> {
  const members = await assessAll(assess, parents);
  // Someone who picked a field of spikes wants spikes.
  const unwanted = FLAWS.filter((flaw) => members.every(({ appearance }) => appearance.flaw !== flaw));

  const seen = new Set(parents);
  for (let draws = 0; members.length < POPULATION && draws < MOST_DRAWS && seen.size < MOST_EVALUATIONS;) {
    const batch: string[] = [];
    // A parent run anew is seldom a dud, so if places were refilled with those too they would crowd out the mutants.
    const odds = draws === 0 || rates.mutation === 0 ? rates : { ...rates, mutation: 1 };
    // At least two at a time, so that the last place does not leave a worker idle.
    for (; batch.length < Math.max(2, POPULATION - members.length) && draws < MOST_DRAWS; draws++) {
      const patient = seen.size < PATIENCE && draws < MOST_DRAWS / 2;
      const genome = await offspring(species, patient ? parents : [], odds, random, draws);
      if (!seen.has(genome)) batch.push(genome);
      seen.add(genome);
    }
    for (const child of await assessAll(assess, batch, unwanted)) {
      const { appearance } = child;
      const dull =
        unwanted.some((flaw) => flaw === appearance.flaw) ||
        members.some((member) => lookAlike(member.appearance, appearance));
      if (!dull && members.length < POPULATION) members.push(child);
    }
  }
  return members;
}
