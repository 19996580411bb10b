import { sin } from '../../src/kernels/math/trigonometry.ts';
import { defineOperator } from './_operators.ts';

export default defineOperator({
  type: 'math.sin',
  label: 'Sine',
  help: 'The sine of each height, in radians. Tall terrain folds into bands.',
  keywords: ['sin', 'wave'],
  operation: sin,
  input: 'The angle.',
});
