import { defineWorld, field, mask } from '../../src/graph/definition.ts';
import { fraction, length, level, type Range } from '../../src/graph/params.ts';
import { raiseCoast } from '../../src/kernels/agents/coastline.ts';
import { islandAt, islandRelief } from '../../src/kernels/agents/island.ts';
import { asPart } from '../../src/kernels/runtime/coroutine.ts';
import { each, eachPoint, runDescription } from '../../src/kernels/runtime/run.ts';
import { worldBoundedAt } from '../../src/kernels/sampling/bounded.ts';
import { resampleWorldBounded } from '../../src/kernels/sampling/resample-bounded.ts';
import { PHASE_PARAMS, settingOf } from './_phase.ts';

const PATCH: [Range, Range] = [
  [0.008, 0.2],
  [0.004, 1],
];

export default defineWorld({
  type: 'agents.coastline',
  version: 2,
  label: 'Coastline agents',
  family: 'agents',
  help: 'Agents raise an island from the sea, each adding a patch to the coast that the others have made.',
  keywords: ['island', 'doran', 'parberry', 'land'],
  inputs: {},
  outputs: { out: field('Out', 'Low land in the sea.'), land: mask('Land', 'Where there is land.') },
  params: {
    land: {
      ...fraction('Land share', 0.4, 'How much of the world becomes land.'),
      limits: [0, 0.85],
      slider: [0.02, 0.8],
    },
    leastPatch: length(
      'Token limit, least',
      0.024,
      'The land is shared out among agents until each has a patch smaller than a square this wide. Lowering it gives a more ragged coast.',
      ...PATCH,
    ),
    mostPatch: length(
      'Token limit, most',
      0.029,
      "Each agent's patch limit is random, between the least limit and this one. About 0.06 gives a round coast.",
      ...PATCH,
    ),
    height: {
      ...level('Height', 0.1, 'How far the inland stands above the sea.', [0.01, 0.4]),
      limits: [0.001, 1000],
    },
    depth: {
      ...level('Sea depth', 0.18, 'How far the open sea floor lies below the surface.', [0.01, 0.5]),
      limits: [0.001, 1000],
    },
    roughness: fraction('Roughness', 0.5, 'How uneven the new land is.'),
    ...PHASE_PARAMS,
  },
  *build({ params, seed, world }) {
    const settings = { ...params, ...settingOf(world, seed) };
    const { work, trails, note } = yield* raiseCoast(settings);
    return { relief: yield* asPart(0.6, 1, islandRelief(work, settings)), trails, note };
  },
  keepsDetail: false,
  drafts: true,
  sample({ at, params, seed, world }, { relief }) {
    'use float64';
    return islandAt(worldBoundedAt(relief, at), at, { ...params, ...settingOf(world, seed) });
  },
  fillBatch({ outputs, at, params, seed, world }, { relief }) {
    resampleWorldBounded(outputs.out, relief, at);
    runDescription(islandAt, outputs, each(outputs.out), eachPoint(at), {
      ...params,
      ...settingOf(world, seed),
    });
  },
});
