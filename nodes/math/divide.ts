import { operand } from '../../src/graph/params.ts';
import { divide } from '../../src/kernels/math/operators.ts';
import { defineOperator } from './_operators.ts';

export default defineOperator({
  type: 'math.divide',
  label: 'Divide',
  help: 'A ÷ B. Where B is 0, A passes through unchanged.',
  keywords: ['/', 'ratio'],
  operation: divide,
  params: {
    a: operand('A', 1, 'The terrain to divide.'),
    b: operand('B', 1, 'The divisor. Raising it flattens the result.', [0, 4]),
  },
});
