import { defineWorld } from '../../src/graph/definition.ts';
import { heading, tanDegrees } from '../../src/kernels/math/scalar.ts';
import { laySnow } from '../../src/kernels/superseded/snow.ts';
import { changesTerrain } from '../changes.ts';
import snow from '../water/snow.ts';
import { declarationOf } from './_world.ts';

export default defineWorld({
  ...declarationOf(snow.spec, 'tileable'),
  version: 1,
  superseded: {
    changes:
      'The edge of the snow is crisp and follows the finest gullies, deep snow buries detail, and it can be tileable.',
  },
  *build({ inputs, params, world }) {
    const { change, cover } = yield* laySnow(inputs.in, {
      ...params,
      steepest: tanDegrees(params.slope),
      sun: heading(params.sun),
      verticalScale: world.height / world.size,
    });
    return { change, masks: { cover } };
  },
  ...changesTerrain('cover'),
});
