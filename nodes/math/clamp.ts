import { operand } from '../../src/graph/params.ts';
import { limit } from '../../src/kernels/math/operators.ts';
import { defineOperator } from './_operators.ts';

export default defineOperator({
  type: 'math.clamp',
  label: 'Clamp',
  help: 'Limits heights to between a floor and a ceiling.',
  keywords: ['limit', 'clip', 'saturate'],
  operation: limit,
  input: 'The terrain to limit.',
  params: {
    min: { ...operand('Floor', 0, 'Raising it fills valleys into plains.', [0, 1]), wire: 'optional' },
    max: {
      ...operand(
        'Ceiling',
        1,
        'Lowering it cuts peaks into plateaus. Where it is below Floor, the result is the ceiling.',
        [0, 1],
      ),
      wire: 'optional',
    },
  },
});
