import { definePoint, field } from '../../src/graph/definition.ts';

export default definePoint({
  type: 'position.y',
  label: 'Y',
  family: 'position',
  help: 'A ramp from 0 in the north to 1 in the south.',
  keywords: ['coordinate', 'gradient', 'ramp', 'south'],
  inputs: {},
  outputs: { out: field('Out', 'The y coordinate, from 0 to 1.') },
  params: {},
  evaluate({ at }) {
    'use float64';
    return { out: at.y };
  },
});
