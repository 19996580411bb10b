import { definePoint } from '../../src/graph/definition.ts';

import crater, { shapeCrater } from '../landform/crater.ts';

export default definePoint({
  ...crater.spec,
  version: 1,
  superseded: {
    changes:
      'Slopes are rough and crests ragged at any zoom, in place of blur and smooth creases. The large forms stay.',
  },
  evaluate: shapeCrater,
});
