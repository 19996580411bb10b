import { defineOperator } from './_operators.ts';

export default defineOperator({
  type: 'math.sqrt',
  label: 'Square root',
  help: 'The square root, ignoring the sign. Rounds hills and narrows valleys.',
  keywords: ['sqrt', 'mySqrt'],
  kernel: 'squareRoot',
  input: 'The terrain to round.',
});
