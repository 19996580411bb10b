import { operand } from '../../src/graph/params.ts';
import { greatest } from '../../src/kernels/math/operators.ts';
import { defineOperator } from './_operators.ts';

export default defineOperator({
  type: 'math.max',
  label: 'Maximum',
  help: 'The higher of A and B. Joins two terrains, or fills valleys up to a plain.',
  keywords: ['higher', 'lighten', 'union'],
  operation: greatest,
  params: {
    a: operand('A', 0, 'One terrain.'),
    b: operand('B', 0, 'The floor. Raising it fills more.', [0, 1]),
  },
});
