import { definePoint } from '../../src/graph/definition.ts';

import mountain, { shapeMountain } from '../landform/mountain.ts';

export default definePoint({
  ...mountain.spec,
  version: 1,
  superseded: {
    changes:
      'Slopes are rough and crests ragged at any zoom, in place of blur and smooth creases. The large forms stay.',
  },
  evaluate: shapeMountain,
});
