import { definePoint } from '../../src/graph/definition.ts';

import range, { shapeRange } from '../landform/range.ts';

export default definePoint({
  ...range.spec,
  version: 1,
  superseded: {
    changes:
      'Slopes are rough and crests ragged at any zoom, in place of blur and smooth creases. The large forms stay.',
  },
  evaluate: shapeRange,
});
