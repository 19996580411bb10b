import { log } from '../../src/kernels/math/exponential.ts';
import { defineOperator } from './_operators.ts';

export default defineOperator({
  type: 'math.log',
  label: 'Logarithm',
  help: 'The natural logarithm, ignoring the sign; 0 for 0. Cuts narrow gorges where the input crosses 0.',
  keywords: ['log', 'myLog', 'ln'],
  operation: log,
  input: 'The terrain to cut.',
});
