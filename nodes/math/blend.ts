import { operand } from '../../src/graph/params.ts';
import { blend } from '../../src/kernels/math/operators.ts';
import { defineOperator } from './_operators.ts';

export default defineOperator({
  type: 'math.blend',
  label: 'Blend',
  help: 'Shows A where the mask is 0 and B where it is 1, and mixes them in between.',
  keywords: ['mix', 'lerp', 'mask', 'combine'],
  operation: blend,
  params: {
    a: operand('A', 0, 'Shown where the mask is 0.'),
    b: operand('B', 1, 'Shown where the mask is 1.'),
    mask: {
      ...operand('Mask', 0.5, 'Raising it shows more of B. It is clamped to 0 to 1.', [0, 1]),
      limits: [0, 1],
    },
  },
  breeding: [
    {
      gives: 'relief',
      label: 'Two regions',
      odds: { any: 1.5 },
      takes: { a: 'relief', b: 'relief', mask: 'region' },
    },
    {
      gives: 'relief',
      label: 'Down to the plain',
      odds: { any: 1, coast: 4, canyon: 0.3 },
      leads: { island: 2, coast: 2.5 },
      takes: { b: 'relief', a: 'lowland', mask: 'region' },
    },
  ],
});
