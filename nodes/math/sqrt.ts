import { squareRoot } from '../../src/kernels/math/operators.ts';
import { defineOperator } from './_operators.ts';

export default defineOperator({
  type: 'math.sqrt',
  label: 'Square root',
  help: 'The square root, ignoring the sign. Rounds hills and narrows valleys.',
  keywords: ['sqrt', 'mySqrt'],
  operation: squareRoot,
  input: 'The terrain to round.',
});
