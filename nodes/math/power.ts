import { operand } from '../../src/graph/params.ts';
import { power } from '../../src/kernels/math/exponential.ts';
import { defineOperator } from './_operators.ts';

export default defineOperator({
  type: 'math.power',
  label: 'Power',
  help: 'A to the power B. Widens valleys and sharpens peaks. Gives 0 where the result would be undefined or infinite.',
  keywords: ['exponent', 'gamma', '^'],
  operation: power,
  params: {
    a: operand('A', 1, 'The terrain to shape.'),
    b: operand(
      'B',
      2,
      'The exponent. Above 1 lowlands sink and peaks sharpen; below 1 the land swells.',
      [0.1, 5],
    ),
  },
  breeding: [
    {
      gives: 'relief',
      label: 'Sharper peaks',
      odds: { any: 0.7, canyon: 0 },
      takes: { a: 'relief' },
      values: { b: [1.3, 2] },
    },
  ],
});
