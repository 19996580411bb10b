import { atan } from '../../src/kernels/math/trigonometry.ts';
import { defineOperator } from './_operators.ts';

export default defineOperator({
  type: 'math.atan',
  label: 'Arctangent',
  help: 'Flattens very high and very low ground into plateaus, within ±1.57.',
  keywords: ['atan'],
  operation: atan,
  input: 'The terrain to flatten.',
});
