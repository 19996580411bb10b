import { negate } from '../../src/kernels/math/operators.ts';
import { defineOperator } from './_operators.ts';

export default defineOperator({
  type: 'math.negate',
  label: 'Negate',
  help: 'Turns a terrain upside down, about height 0.',
  keywords: ['negative', 'invert', 'flip'],
  operation: negate,
  input: 'The terrain to turn over.',
});
