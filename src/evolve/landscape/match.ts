// Automatic evolution of landscapes: towards accessibility targets, or to be like a real place.
import { registry } from '../../../nodes/index.ts';
import type { Engine } from '../../engine/engine.ts';
import { renderGraph } from '../../engine/render.ts';
import type { Graph } from '../../graph/document.ts';
import { newGraph } from '../../graph/edits.ts';
import { TerraloomError } from '../../graph/errors.ts';
import { nameOfRole } from '../../graph/params.ts';
import { landCharacterOf, type Character } from '../../kernels/measures/character.ts';
import { runToEnd } from '../../kernels/runtime/coroutine.ts';
import { assessorFor } from '../breeding/assessor.ts';
import { JUDGED_SIZE, judgeFor, type Goals } from '../breeding/fitness.ts';
import type { Assessor } from '../breeding/generation.ts';
import type { Search } from '../breeding/search.ts';
import type { Site } from './founding.ts';
import { readGenome, writeGenome } from './genome.ts';
import { landRangeOf } from './sketch.ts';
import { landscapeSpecies, type LandscapeOptions } from './species.ts';

/** A landscape takes tens of times as long to judge as a programme, so its search is smaller. */
export const LANDSCAPE_SEARCH = { population: 24, generations: 12 };

/** The grid of the candidates' erosion. They keep it, since a finer one would cut other slopes than were judged. */
const GRID = 257;
/** Each parent is the best of this many. */
const RIVALS = 5;
/** A match should hold for any seed. All candidates get the same ones, so that luck does not hide a small gain. */
const OTHER_SEEDS = [7919, 104_729];
/** In world widths, for a map that names no unit. */
const USUAL_RELIEF = 0.13;
/** With more sea than this, too little land is left to tell its character. */
const MOST_SEA = 0.9;

/** An imported map that names no unit is put in the default world, whose size and sea say nothing about it. */
function hasNoScale({ nodes, world }: Graph): boolean {
  const imports = Object.values(nodes).some((node) => nameOfRole(registry.find(node)?.params ?? {}, 'asset'));
  return (
    imports &&
    Object.entries(newGraph().world).every(([name, value]) => world[name as keyof typeof world] === value)
  );
}

async function survey(
  engine: Engine,
  reference: Graph,
  signal?: AbortSignal,
): Promise<{ site: Site; character: Character }> {
  const { data } = await renderGraph(engine, reference, { size: JUDGED_SIZE, signal });
  const { size, height } = reference.world;
  const seaLevel = hasNoScale(reference) ? -Infinity : reference.world.seaLevel;
  // Elevation files often hold the sea as exactly 0.
  const seaShare = data.filter((ground) => ground <= seaLevel).length / data.length;
  const land = data.map((ground) => Math.max(ground, seaLevel));
  if (seaShare > MOST_SEA || land.every((ground) => ground === land[0]))
    throw new TerraloomError('The reference is flat, or nearly all sea, so it has no character to match.');
  const [shore, top] = landRangeOf(land, seaLevel);
  const relief = hasNoScale(reference) ? USUAL_RELIEF * size : (top - shore) * height;
  return { site: { size, relief, seaShare }, character: runToEnd(landCharacterOf(data, seaLevel)) };
}

/**
 * What `evolve` needs to search among landscapes. With a weight on likeness, `reference` is the terrain to be like, such
 * as an imported map: every candidate then has its width, its relief in metres and its share of sea.
 */
export async function landscapeSearch(
  engine: Engine,
  options: LandscapeOptions & { goals: Goals; reference?: Graph },
  signal?: AbortSignal,
): Promise<Pick<Search, 'species' | 'judge' | 'assess' | 'retrials' | 'rivals'>> {
  const { goals, reference, locks } = options;
  const place = reference && goals.likenessWeight > 0 ? await survey(engine, reference, signal) : undefined;
  const judge = judgeFor(goals, place?.character);
  // No goal looks at colours, so changing them would only waste a candidate.
  const species = landscapeSpecies(
    engine,
    { ...options, locks: [...locks, 'colour'], site: place?.site, grid: GRID },
    signal,
  );
  const request = { ...judge.request, asLand: true };
  const assess = assessorFor(engine, species, request, signal);
  const retrials = OTHER_SEEDS.map(
    (seed): Assessor =>
      (genome, unwanted) =>
        assess(writeGenome({ ...readGenome(genome), seed }), unwanted),
  );
  return { species, judge, assess, retrials: place && retrials, rivals: RIVALS };
}
