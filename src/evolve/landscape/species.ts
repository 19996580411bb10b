// Landscapes: typed genetic programming over the editor's own nodes. docs/breeding.md describes it.
import type { Engine } from '../../engine/engine.ts';
import { TerraloomError } from '../../graph/errors.ts';
import { LANDSCAPE_KINDS, type LandscapeKind } from '../../graph/grammar.ts';
import type { Random } from '../../kernels/random/random.ts';
import type { Rates, Species } from '../breeding/species.ts';
import type { Part } from './anatomy.ts';
import birthJob, { type Birth } from './birth.job.ts';
import { titleOfLandscape } from './describe.ts';
import type { Site } from './founding.ts';
import { readGenome, withAssets, type Assets } from './genome.ts';
import { tidied } from './tidy.ts';

export { PARTS, type Part } from './anatomy.ts';

/** A landscape run anew has other hills, and would not be known for its parent's child. */
export const LANDSCAPE_RATES: Rates = { mutation: 1, crossover: 0.9 };

export interface LandscapeOptions {
  /** Of those that are drawn with no parents. Without one, a generation has every kind. */
  kind?: LandscapeKind;
  variation: number;
  /** The parts that a child takes unchanged from a parent. */
  locks: readonly Part[];
  /** The imported maps that the genomes name. */
  assets?: Assets;
  /** Gives every landscape the size and relief of a real place. */
  site?: Site;
  /** The finest grid of a child's erosion, unless that is locked. */
  grid?: number;
}

/** The places of a first generation: one for each kind, and then one for each pair of kinds that look alike. */
const PLACES: readonly (readonly LandscapeKind[])[] = [
  ...LANDSCAPE_KINDS.map((kind) => [kind]),
  ['alpine', 'hills'],
  ['desert', 'canyon'],
  ['island', 'coast'],
  ['volcanic', 'alien'],
];

function kindAt(place: number | undefined, random: Random): LandscapeKind {
  return random.pick(place === undefined ? LANDSCAPE_KINDS : PLACES[place % PLACES.length]);
}

export function landscapeSpecies(
  engine: Engine,
  { kind, assets = {}, variation, locks, site, grid }: LandscapeOptions,
  signal?: AbortSignal,
): Species<Promise<string>> {
  const bear = async (
    operator: Birth['operator'],
    parents: string[],
    random: Random,
    of?: LandscapeKind,
  ): Promise<string> => {
    const birth = {
      operator,
      parents,
      seed: random.below(2 ** 32),
      kind: of,
      variation,
      locks,
      assets,
      site,
      grid,
    };
    const genome = await engine.run(birthJob, birth, { signal });
    if (!genome) throw new TerraloomError('No landscape could be grown. Try another seed.');
    return genome;
  };
  return {
    draw: (random, place) => bear('draw', [], random, kind ?? (site ? undefined : kindAt(place, random))),
    mutate: (genome, random) => bear('mutate', [genome], random),
    reroll: (genome, random) => bear('reroll', [genome], random),
    tune: (genome, random) => bear('tune', [genome], random),
    cross: (mother, father, random) => bear('cross', [mother, father], random),
    graphOf(genome) {
      const graph = readGenome(genome);
      return tidied({ ...withAssets(graph, assets), title: titleOfLandscape(graph) });
    },
  };
}
