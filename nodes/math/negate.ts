import { defineOperator } from './_operators.ts';

export default defineOperator({
  type: 'math.negate',
  label: 'Negate',
  help: 'Turns a terrain upside down, about height 0.',
  keywords: ['negative', 'invert', 'flip'],
  kernel: 'negate',
  input: 'The terrain to turn over.',
});
