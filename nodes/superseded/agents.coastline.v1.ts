import { defineWorld } from '../../src/graph/definition.ts';
import { raiseCoast } from '../../src/kernels/agents/coastline.ts';
import { asPart } from '../../src/kernels/runtime/coroutine.ts';
import { gridAt } from '../../src/kernels/sampling/catmull-rom.ts';
import { resampleWorld } from '../../src/kernels/sampling/resample.ts';
import { drawIsland } from '../../src/kernels/superseded/island-on-grid.ts';
import { settingOf } from '../agents/_phase.ts';
import coastline from '../agents/coastline.ts';
import { maskAt, sampleMask } from '../changes.ts';
import { declarationOf } from './_world.ts';

export default defineWorld({
  ...declarationOf<typeof coastline.spec, never>(coastline.spec),
  version: 1,
  superseded: {
    changes:
      'The ground stays rough and the coast stays sharp at any zoom. The island keeps its outline, but later agents may take other routes.',
  },
  *build({ params, seed, world }) {
    const settings = { ...params, ...settingOf(world, seed) };
    const { work, trails, note } = yield* raiseCoast(settings);
    return { ...(yield* asPart(0.6, 1, drawIsland(work, settings))), trails, note };
  },
  sample({ at }, { heights, made }) {
    'use float64';
    return { out: gridAt(heights, at), land: maskAt(made, at) };
  },
  fillBatch({ outputs, at }, { heights, made }) {
    resampleWorld(outputs.out, heights, at);
    sampleMask(outputs.land, made, at);
  },
});
