import { definePoint } from '../../src/graph/definition.ts';
import mesa, { shapeMesa } from '../landform/mesa.ts';

export default definePoint({
  ...mesa.spec,
  version: 1,
  superseded: {
    changes: 'Slopes are rough and cliffs ragged at any zoom, in place of blur. The large forms stay.',
  },
  evaluate(sample) {
    'use float64';
    return shapeMesa(sample, 7);
  },
});
