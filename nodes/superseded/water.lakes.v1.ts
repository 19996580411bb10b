import { defineWorld } from '../../src/graph/definition.ts';
import { sampleLevels } from '../../src/kernels/superseded/lake-levels.ts';
import { findLakes } from '../../src/kernels/water/lakes.ts';
import { flood, maskWater } from '../water/_shared.ts';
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
  fillBatch({ outputs, inputs, at, world }, { levels }) {
    sampleLevels(outputs.out, levels, at);
    flood(outputs.out, outputs.depth, inputs.in);
    maskWater(outputs.water, outputs.depth, world);
  },
});
