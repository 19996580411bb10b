import { operand } from '../../src/graph/params.ts';
import { least } from '../../src/kernels/math/operators.ts';
import { defineOperator } from './_operators.ts';

export default defineOperator({
  type: 'math.min',
  label: 'Minimum',
  help: 'The lower of A and B. Cuts peaks into plateaus, or sinks valleys into a terrain.',
  keywords: ['lower', 'darken', 'plateau'],
  operation: least,
  params: {
    a: operand('A', 1, 'One terrain.'),
    b: operand('B', 1, 'The ceiling. Lowering it cuts off more.', [0, 1]),
  },
});
