import { operand } from '../../src/graph/params.ts';
import { modulo } from '../../src/kernels/math/exponential.ts';
import { defineOperator } from './_operators.ts';

export default defineOperator({
  type: 'math.mod',
  label: 'Modulo',
  help: 'The remainder of A ÷ B, with the sign of B; 0 where B is 0. Makes cliffs and craters.',
  keywords: ['myMod', 'remainder', '%', 'wrap'],
  operation: modulo,
  params: {
    a: operand('A', 0, 'The terrain to wrap.'),
    b: operand('B', 1, 'The height at which A wraps round to 0. Lowering it gives more cliffs.', [0, 1]),
  },
});
