import { exp } from '../../src/kernels/math/exponential.ts';
import { defineOperator } from './_operators.ts';

export default defineOperator({
  type: 'math.exp',
  label: 'Exponential',
  help: 'e to the power of each height. Flattens lowlands and stretches peaks.',
  keywords: ['exp'],
  operation: exp,
  input: 'The terrain to stretch.',
});
