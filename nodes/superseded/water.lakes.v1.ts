import { defineWorld } from '../../src/graph/definition.ts';
import { levelAt } from '../../src/kernels/superseded/lake-levels.ts';
import { findLakes } from '../../src/kernels/water/lakes.ts';
import { flooded } from '../water/_shared.ts';
import lakes, { NO_LAKES } from '../water/lakes.ts';
import { declarationOf } from './_world.ts';

export default defineWorld({
  ...declarationOf(lakes.spec, 'tileable'),
  version: 1,
  superseded: {
    changes:
      'Shores and outlets no longer show the grid in a large map, and it can be tileable. Lakes keep their levels.',
  },
  *build({ inputs, params, world: { seaLevel } }) {
    const settings = { ...params, leastArea: params.size * params.size, leastDepth: params.depth, seaLevel };
    const { levels, count } = yield* findLakes(inputs.in, settings);
    return { levels, note: count > 0 ? undefined : NO_LAKES };
  },
  sample({ at, inputs, world }, { levels }) {
    'use float64';
    return flooded(inputs.in, levelAt(levels, at), world);
  },
});
