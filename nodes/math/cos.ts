import { cos } from '../../src/kernels/math/trigonometry.ts';
import { defineOperator } from './_operators.ts';

export default defineOperator({
  type: 'math.cos',
  label: 'Cosine',
  help: 'The cosine of each height, in radians. Turns low ground into round summits.',
  keywords: ['cos', 'wave'],
  operation: cos,
  input: 'The angle.',
});
