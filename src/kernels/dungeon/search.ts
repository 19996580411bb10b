// What the two searches for dungeons share: a budget, and a population whose best stay.
import { evolvePopulation, type Evolution, type Judged } from '../evolution/population.ts';
import type { Random } from '../random/random.ts';
import type { Coroutine } from '../runtime/coroutine.ts';
import { connectRegions } from './connect.ts';
import { finishMap, measureMap } from './routes.ts';
import type { TileMap } from './tile-map.ts';

/** A higher score is better. `breed` is given the best first. */
export interface MapProblem<Genome> extends Pick<Evolution<Genome, number>, 'draw' | 'judge' | 'breed'> {
  mapOf(genome: Genome): TileMap;
}

const POPULATION = 24;

/** How many maps are judged. `effort` is in millions of tiles, so that a search takes as long at any size. */
export function budgetOf(effort: number, grid: number): number {
  return POPULATION * Math.max(1, Math.round((effort * 1e6) / Math.max(grid * grid, 900) / POPULATION));
}

export function* bestOf<Genome>(
  problem: MapProblem<Genome>,
  budget: number,
): Coroutine<Judged<Genome, number>> {
  const [best] = yield* evolvePopulation({
    ...problem,
    size: POPULATION,
    generations: budget / POPULATION,
    // Children win ties, so that the search drifts across level ground.
    survivors: (parents, children) =>
      [...children, ...parents].toSorted((a, b) => b.score - a.score).slice(0, POPULATION),
  });
  return best;
}

/** Where even the best map has no way through, tunnels are dug, and the note says so. */
export function* searchMap<Genome>(
  problem: MapProblem<Genome>,
  budget: number,
  describe: (score: number) => string,
): Coroutine<[map: TileMap, note: string]> {
  const { genome, score } = yield* bestOf(problem, budget);
  const map = problem.mapOf(genome);
  const { playable } = measureMap(map);
  if (!playable) connectRegions(map);
  return [
    finishMap(map),
    playable ? describe(score) : 'The search found no way through, so one was dug. Raise Effort.',
  ];
}

/** Calls `change` with about `chance` of the places below `count`, without a draw for each. */
export function forRandomSubset(
  count: number,
  chance: number,
  random: Random,
  change: (place: number) => void,
): void {
  for (let left = Math.floor(count * chance + random.share()); left > 0; left--) change(random.below(count));
}
