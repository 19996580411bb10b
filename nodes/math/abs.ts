import { absolute } from '../../src/kernels/math/operators.ts';
import { defineOperator } from './_operators.ts';

export default defineOperator({
  type: 'math.abs',
  label: 'Absolute',
  help: 'Folds everything below 0 upwards, leaving a crease along the fold.',
  keywords: ['abs', 'fold'],
  operation: absolute,
  input: 'The terrain to fold.',
});
