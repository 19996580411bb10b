import { definePoint } from '../../src/graph/definition.ts';

import volcano, { shapeVolcano } from '../landform/volcano.ts';

export default definePoint({
  ...volcano.spec,
  version: 1,
  superseded: {
    changes:
      'Slopes are rough and crests ragged at any zoom, in place of blur and smooth creases. The large forms stay.',
  },
  evaluate: shapeVolcano,
});
