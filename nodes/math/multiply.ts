import { operand } from '../../src/graph/params.ts';
import { multiply } from '../../src/kernels/math/operators.ts';
import { defineOperator } from './_operators.ts';

export default defineOperator({
  type: 'math.multiply',
  label: 'Multiply',
  help: 'A × B. Scales heights, or flattens a terrain where a mask is dark.',
  keywords: ['times', '*', 'scale', 'mask'],
  operation: multiply,
  params: {
    a: operand('A', 1, 'The terrain to scale.'),
    b: operand('B', 1, 'The factor. Above 1 the relief grows; below 1 it flattens.'),
  },
});
