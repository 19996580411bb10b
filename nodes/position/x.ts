import { definePoint, field } from '../../src/graph/definition.ts';

export default definePoint({
  type: 'position.x',
  label: 'X',
  family: 'position',
  help: 'A ramp from 0 in the west to 1 in the east.',
  keywords: ['coordinate', 'gradient', 'ramp', 'east'],
  inputs: {},
  outputs: { out: field('Out', 'The x coordinate, from 0 to 1.') },
  params: {},
  evaluate({ at }) {
    'use float64';
    return { out: at.x };
  },
});
