import { operand } from '../../src/graph/params.ts';
import { select } from '../../src/kernels/math/operators.ts';
import { defineOperator } from './_operators.ts';

export default defineOperator({
  type: 'math.if',
  label: 'If, then, else',
  help: 'Shows A where the condition is above 0 and B elsewhere, with a cliff between them.',
  keywords: ['condition', 'select', 'switch'],
  operation: select,
  params: {
    condition: operand('If', 1, 'Above 0 shows A.'),
    a: operand('A', 1, 'Shown where the condition is above 0.'),
    b: operand('B', 0, 'Shown elsewhere.'),
  },
});
