import { operand } from '../../src/graph/params.ts';
import { remap } from '../../src/kernels/math/operators.ts';
import { defineOperator } from './_operators.ts';

export default defineOperator({
  type: 'math.remap',
  label: 'Remap',
  help: 'Maps one range of heights linearly onto another. Heights outside the range are not clamped.',
  keywords: ['levels', 'scale', 'range', 'invert'],
  operation: remap,
  input: 'The terrain to stretch.',
  params: {
    fromLow: {
      ...operand('From low', 0, 'The input height that becomes To low. Raising it sinks the lowlands.'),
      wire: 'optional',
    },
    fromHigh: {
      ...operand('From high', 1, 'The input height that becomes To high. Lowering it lifts the peaks.'),
      wire: 'optional',
    },
    toLow: {
      ...operand('To low', 0, 'Where From low ends up. Raising it lifts the lowlands.'),
      wire: 'optional',
    },
    toHigh: {
      ...operand('To high', 1, 'Where From high ends up. Raising it lifts the peaks.'),
      wire: 'optional',
    },
  },
});
