import { operand } from '../../src/graph/params.ts';
import { subtract } from '../../src/kernels/math/operators.ts';
import { defineOperator } from './_operators.ts';

export default defineOperator({
  type: 'math.subtract',
  label: 'Subtract',
  help: 'A − B. Carves one terrain out of another, or lowers it.',
  keywords: ['minus', '-', 'carve', 'invert'],
  operation: subtract,
  params: {
    a: operand('A', 0, 'The terrain to take from.'),
    b: operand('B', 0, 'What is taken away. Raising it lowers the result.'),
  },
});
