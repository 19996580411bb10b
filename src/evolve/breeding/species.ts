import type { Graph } from '../../graph/document.ts';
import type { Random } from '../../kernels/random/random.ts';

/** A kind of thing to breed. Genomes are text, which makes them simple to compare and to store. */
export interface Species {
  /** One with no parents. */
  draw(random: Random): string;
  mutate(genome: string, random: Random): string;
  /** The same design, with other random numbers. */
  reroll(genome: string, random: Random): string;
  /** A small change, for a search to close in with. */
  tune(genome: string, random: Random): string;
  cross(mother: string, father: string, random: Random): string;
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

export function offspring(
  species: Species,
  parents: readonly string[],
  rates: Rates,
  random: Random,
): string {
  if (parents.length === 0) return species.draw(random);
  if (parents.length === 1)
    return species[random.chance(rates.mutation) ? 'mutate' : 'reroll'](parents[0], random);
  const first = random.below(2);
  if (random.chance(rates.crossover)) return species.cross(parents[first], parents[1 - first], random);
  return species.mutate(parents[first], random);
}
