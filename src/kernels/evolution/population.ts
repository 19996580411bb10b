// The loop that searches over plain values share: draw, vary, judge, and choose who stays.
import { Random } from '../random/random.ts';
import type { Coroutine } from '../runtime/coroutine.ts';

export interface Judged<Genome, Score> {
  genome: Genome;
  score: Score;
}

export interface Evolution<Genome, Score> {
  size: number;
  generations: number;
  draw(): Genome;
  judge(genome: Genome): Score;
  /** Makes one child. */
  breed(population: readonly Judged<Genome, Score>[]): Genome;
  /** The next population, from the last one and its children. */
  survivors(parents: Judged<Genome, Score>[], children: Judged<Genome, Score>[]): Judged<Genome, Score>[];
}

/** Judges `size` genomes in each generation, the first included. */
export function* evolvePopulation<Genome, Score>(
  evolution: Evolution<Genome, Score>,
): Coroutine<Judged<Genome, Score>[]> {
  const { size, generations } = evolution;
  let population: Judged<Genome, Score>[] = [];
  for (let generation = 0; generation < generations; generation++) {
    const children: Judged<Genome, Score>[] = [];
    while (children.length < size) {
      const genome = generation === 0 ? evolution.draw() : evolution.breed(population);
      children.push({ genome, score: evolution.judge(genome) });
      yield (generation + children.length / size) / generations;
    }
    population = evolution.survivors(population, children);
  }
  return population;
}

/** The best of `size` that are drawn from a list with the best first. */
export function tournament<Member>(ranked: readonly Member[], size: number, random: Random): Member {
  return ranked[Math.min(...Array.from({ length: size }, () => random.below(ranked.length)))];
}

/** An index, with a chance in proportion to its weight; -1 if all are 0. */
export function weightedIndex(weights: readonly number[], random: Random): number {
  let left = random.share() * weights.reduce((sum, weight) => sum + weight, 0);
  const drawn = weights.findIndex((weight) => (left -= weight) < 0);
  return drawn < 0 ? weights.findLastIndex((weight) => weight > 0) : drawn;
}

/** A member's chance is in proportion to how far its score lies above the worst, which still has a small one. */
export function roulette<Member extends { score: number }>(
  ranked: readonly Member[],
  random: Random,
): Member {
  const [best, worst] = [ranked[0].score, ranked[ranked.length - 1].score];
  return ranked[
    weightedIndex(
      ranked.map(({ score }) => score - worst + (best - worst || 1) / ranked.length),
      random,
    )
  ];
}
