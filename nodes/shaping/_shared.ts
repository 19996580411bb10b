import { field } from '../../src/graph/definition.ts';
import { fraction, maskParam, operand } from '../../src/graph/params.ts';

export const SHAPING = {
  family: 'shaping',
  inputs: { in: field('In', 'The terrain to reshape.') },
  outputs: { out: field('Out', 'The reshaped terrain.') },
};

export const AMOUNT = maskParam('How much of the change is made, and where.');

export const SMOOTH_PAIR = {
  family: 'shaping',
  inputs: {},
  outputs: { out: field('Out', 'The joined terrain.') },
  params: {
    a: operand('A', 0, 'One terrain.'),
    b: operand('B', 0.5, 'The other terrain.'),
    smoothness: {
      ...fraction(
        'Smoothness',
        0.15,
        'Where the two differ by less than this, they are blended. Raising it rounds the seam more widely.',
      ),
      wire: 'optional',
    },
  },
} as const;
