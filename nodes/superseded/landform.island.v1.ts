import { definePoint } from '../../src/graph/definition.ts';

import island, { shapeIsland } from '../landform/island.ts';

export default definePoint({
  ...island.spec,
  version: 1,
  superseded: {
    changes:
      'Slopes are rough and crests ragged at any zoom, in place of blur and smooth creases. The large forms stay.',
  },
  evaluate: shapeIsland,
});
