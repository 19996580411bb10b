import { operand } from '../../src/graph/params.ts';
import { add } from '../../src/kernels/math/operators.ts';
import { defineOperator } from './_operators.ts';

export default defineOperator({
  type: 'math.add',
  label: 'Add',
  help: 'A + B. Stacks one terrain on another, or lifts it.',
  keywords: ['plus', 'sum', '+', 'offset'],
  operation: add,
  params: {
    a: operand('A', 0, 'The terrain to add to.'),
    b: operand('B', 0, 'What is added. Raising it lifts the result.'),
  },
});
