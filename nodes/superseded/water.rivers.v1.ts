import { defineWorld } from '../../src/graph/definition.ts';
import { calculate } from '../../src/kernels/math/arithmetic.ts';
import { carveRivers } from '../../src/kernels/superseded/rivers.ts';
import { changesTerrain, difference } from '../changes.ts';
import rivers from '../water/rivers.ts';
import { declarationOf } from './_world.ts';

export default defineWorld({
  ...declarationOf(rivers.spec, 'leastWidth', 'tileable'),
  version: 1,
  superseded: {
    changes:
      'Beds are smooth and their edges crisp at any size, fine bumps no longer dam them, and it can be tileable. Rivers keep their courses.',
  },
  *build({ inputs, params, world: { seaLevel } }) {
    const { heights, water } = yield* carveRivers(inputs.in, { ...params, seaLevel });
    const change = difference(heights, inputs.in);
    for (const data of [change, water]) calculate('multiply', data, data, params.mask);
    return { change, masks: { water } };
  },
  ...changesTerrain('water'),
});
