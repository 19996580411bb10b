import { tan } from '../../src/kernels/math/trigonometry.ts';
import { defineOperator } from './_operators.ts';

export default defineOperator({
  type: 'math.tan',
  label: 'Tangent',
  help: 'The tangent of each height, in radians. Raises sheer walls where the height passes 1.57.',
  keywords: ['tan'],
  operation: tan,
  input: 'The angle.',
});
