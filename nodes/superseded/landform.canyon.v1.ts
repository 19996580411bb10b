import { definePoint } from '../../src/graph/definition.ts';

import canyon, { shapeCanyon } from '../landform/canyon.ts';

export default definePoint({
  ...canyon.spec,
  version: 1,
  superseded: {
    changes:
      'Slopes are rough and crests ragged at any zoom, in place of blur and smooth creases. The large forms stay.',
  },
  evaluate: shapeCanyon,
});
