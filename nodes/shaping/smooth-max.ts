import { definePoint } from '../../src/graph/definition.ts';
import { smoothMax } from '../../src/kernels/math/scalar.ts';
import { SMOOTH_PAIR } from './_shared.ts';

export default definePoint({
  type: 'shaping.smooth-max',
  label: 'Smooth maximum',
  help: 'The higher of two terrains, with the crease between them rounded.',
  keywords: ['union', 'merge', 'combine'],
  ...SMOOTH_PAIR,
  breeding: [
    {
      gives: 'relief',
      label: 'The higher',
      odds: { any: 1, canyon: 0.2 },
      takes: { a: 'relief', b: 'relief' },
      values: { smoothness: [0.05, 0.25] },
    },
    {
      gives: 'surface',
      label: 'Sand sea',
      odds: { desert: 3 },
      takes: { a: 'terrain', b: 'sand' },
      values: { smoothness: [0.01, 0.03] },
    },
  ],
  evaluate({ params: { a, b, smoothness } }) {
    'use float64';
    return { out: smoothMax(a, b, smoothness) };
  },
});
