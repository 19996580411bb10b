import { definePoint } from '../../src/graph/definition.ts';
import { smoothMax } from '../../src/kernels/math/scalar.ts';
import { valueAt } from '../../src/kernels/sampling/field.ts';
import { SMOOTH_PAIR } from './_shared.ts';

export default definePoint({
  type: 'shaping.smooth-max',
  label: 'Smooth maximum',
  help: 'The higher of two terrains, with the crease between them rounded.',
  keywords: ['union', 'merge', 'combine'],
  ...SMOOTH_PAIR,
  evaluate({ outputs: { out }, params: { a, b, smoothness } }) {
    for (let index = 0; index < out.length; index++)
      out[index] = smoothMax(valueAt(a, index), valueAt(b, index), valueAt(smoothness, index));
  },
});
