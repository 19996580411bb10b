import { defineWorld } from '../../src/graph/definition.ts';
import { levelAt } from '../../src/kernels/superseded/lake-levels.ts';
import { findLakes } from '../../src/kernels/water/lakes.ts';
import { flooded } from '../water/_shared.ts';
import fill from '../water/fill.ts';
import { declarationOf } from './_world.ts';

export default defineWorld({
  ...declarationOf(fill.spec, 'tileable'),
  version: 1,
  superseded: {
    changes: 'Filled hollows no longer end in steps along the grid in a large map, and it can be tileable.',
  },
  *build({ inputs, params: { mask }, world: { seaLevel } }) {
    return yield* findLakes(inputs.in, { fill: 1, leastArea: 0, leastDepth: 0, mask, seaLevel });
  },
  sample({ at, inputs, world }, { levels }) {
    'use float64';
    return flooded(inputs.in, levelAt(levels, at), world);
  },
});
