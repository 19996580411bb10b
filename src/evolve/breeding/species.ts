import type { Graph } from '../../graph/document.ts';
import { number } from '../../graph/params.ts';
import type { Random } from '../../kernels/random/random.ts';

/** A genome, or the promise of one. */
export type Pending = string | Promise<string>;

/**
 * A kind of thing to breed. Genomes are text, which makes them simple to compare and to store.
 * An operator that needs the workers gives a promise, and takes its random numbers at the call, so that several can
 * run at once and still depend on the seed alone.
 */
export interface Species<Genome extends Pending = string> {
  /** One with no parents. `place` counts the draws of a generation, so that a species can spread them over its range. */
  draw(random: Random, place?: number): Genome;
  mutate(genome: string, random: Random): Genome;
  /** The same design, with other random numbers. */
  reroll(genome: string, random: Random): Genome;
  /** A small change, for a search to close in with. */
  tune(genome: string, random: Random): Genome;
  cross(mother: string, father: string, random: Random): Genome;
  /** Its terrain is the graph's default output. */
  graphOf(genome: string): Graph;
}

/** Table 3 of Frade et al. 2009. */
export interface Rates {
  /** With one parent: the share of its offspring that mutate. The others are the parent run anew. */
  mutation: number;
  /** With two: the share that are crossed. The others are mutants of either. */
  crossover: number;
}

export const PAPER_RATES: Rates = { mutation: 0.5, crossover: 0.9 };

export const VARIATION = number({
  label: 'Variation',
  help: 'How far offspring stray from their parents: 0 is subtle, and 1 is wild.',
  default: 0.4,
  limits: [0, 1],
  slider: [0, 1],
});

export function offspring<Genome extends Pending>(
  species: Species<Genome>,
  parents: readonly string[],
  rates: Rates,
  random: Random,
  place?: number,
): Genome {
  if (parents.length === 0) return species.draw(random, place);
  if (parents.length === 1)
    return species[random.chance(rates.mutation) ? 'mutate' : 'reroll'](parents[0], random);
  const first = random.below(2);
  if (random.chance(rates.crossover)) return species.cross(parents[first], parents[1 - first], random);
  return species.mutate(parents[first], random);
}
