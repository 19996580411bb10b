import { defineWorld } from '../../src/graph/definition.ts';

import diamondSquare from '../fractal/diamond-square.ts';
import { GIVES_HEIGHTS } from '../grids.ts';

export default defineWorld({
  ...diamondSquare.spec,
  version: 1,
  superseded: {
    changes:
      'Stays rough below its grid, in place of blur. Raise Iterations to 14 for detail at 8193 and beyond.',
  },
  params: {
    ...diamondSquare.spec.params,
    iterations: {
      ...diamondSquare.spec.params.iterations,
      help: 'How many subdivisions are displaced. Raising it adds finer detail, up to what Grid can hold: 10 iterations at 1025.',
      default: 12,
      limits: [0, 12],
      slider: [0, 12],
    },
    grid: {
      ...diamondSquare.spec.params.grid,
      help: 'The resolution, rounded up to 2^n + 1. Raising it adds detail without moving the large forms.',
    },
  },
  ...GIVES_HEIGHTS,
});
