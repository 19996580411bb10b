import { definePoint, field } from '../../src/graph/definition.ts';
import { operand } from '../../src/graph/params.ts';

export default definePoint({
  type: 'math.constant',
  label: 'Constant',
  family: 'math',
  help: 'One height everywhere. Wire it to several parameters to set them together.',
  keywords: ['number', 'value', 'flat'],
  inputs: {},
  outputs: { out: field('Out', 'The value.') },
  params: {
    value: {
      ...operand('Value', 0.5, 'Raising it lifts the whole plane.', [0, 1]),
      wire: 'optional',
      role: 'constant',
    },
  },
  evaluate({ params }) {
    'use float64';
    return { out: params.value };
  },
});
