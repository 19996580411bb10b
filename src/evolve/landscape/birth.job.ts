// Makes one landscape. It runs on a worker, since the operators evaluate what they build as they go.
import { defineJob } from '../../engine/job.ts';
import type { Graph } from '../../graph/document.ts';
import { LANDSCAPE_KINDS, type LandscapeKind } from '../../graph/grammar.ts';
import { Random } from '../../kernels/random/random.ts';
import { anatomyOf, PARTS, type Part } from './anatomy.ts';
import { cross, mutate, reroll, tune } from './descent.ts';
import { found, type Site } from './founding.ts';
import { readGenome, writeGenome, type Assets } from './genome.ts';
import { kindOfNodes } from './productions.ts';
import { Misfit, sketcher } from './sketch.ts';
import { coarsenStages } from './stages.ts';
import { prune } from './surgery.ts';

/** With its outputs. A child of a larger parent may be as large as that. */
export const MOST_NODES = 25;
/** A search would spend every node that it may on fitting one seed's chance features. */
const MOST_MATCHING_NODES = 20;
const TRIES = 40;
/** At the wildest variation, how often a mutation borrows from any kind. */
const FOREIGN_CHANCE = 0.5;

export interface Birth {
  operator: 'draw' | 'mutate' | 'reroll' | 'tune' | 'cross';
  parents: string[];
  seed: number;
  /** Without one, a child's is that of its first parent. */
  kind?: LandscapeKind;
  variation: number;
  locks: readonly Part[];
  assets: Assets;
  site?: Site;
  grid?: number;
}

function sizeOf({ nodes }: Graph): number {
  return Object.keys(nodes).length;
}

function kindOf(graph: Graph): LandscapeKind {
  const { shape, erosion } = anatomyOf(graph);
  return kindOfNodes(
    [...shape, ...erosion].map((id) => graph.nodes[id]),
    graph.world.seaLevel > 0,
  );
}

/** A real place is not alien, and is an island only if it has a sea. */
function kindsFor(site: Site | undefined): readonly LandscapeKind[] {
  return LANDSCAPE_KINDS.filter(
    (kind) => !site || (kind !== 'alien' && (kind !== 'island' || site.seaShare > 0)),
  );
}

/** Gives the genome: the first parent's if no child could be made of it, and none if there is no parent either. */
export default defineJob<Birth, string | undefined>({
  name: 'landscape',
  *run({ operator, seed, variation, locks, site, grid, ...birth }, { evaluator, registry }) {
    const random = new Random(seed);
    const [mother, father] = birth.parents.map(readGenome);
    const sketch = sketcher(evaluator, registry, birth.assets);
    const free = (Object.keys(PARTS) as Part[]).filter((part) => !locks.includes(part));
    const limit = Math.max(site ? MOST_MATCHING_NODES : MOST_NODES, mother ? sizeOf(mother) : 0);
    const isForeign = !mother || random.chance(FOREIGN_CHANCE * variation);
    const kind = birth.kind ?? (isForeign ? random.pick(kindsFor(site)) : kindOf(mother));
    const descent = { random, kind, sketch, variation, free, hasSite: Boolean(site) };
    for (let tries = 0; tries < TRIES; tries++) {
      try {
        const graph =
          operator === 'draw'
            ? found(descent, site)
            : operator === 'cross'
              ? cross(mother, father, descent)
              : { mutate, reroll, tune }[operator](mother, descent);
        prune(graph);
        if (grid && free.includes('erosion')) coarsenStages(graph, grid);
        if (sizeOf(graph) <= limit) return writeGenome(graph);
      } catch (error) {
        if (!(error instanceof Misfit)) throw error;
      }
      yield tries / TRIES;
    }
    return birth.parents[0];
  },
});
