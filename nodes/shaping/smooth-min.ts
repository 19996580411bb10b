import { definePoint } from '../../src/graph/definition.ts';
import { smoothMax } from '../../src/kernels/math/scalar.ts';
import { SMOOTH_PAIR } from './_shared.ts';

export default definePoint({
  type: 'shaping.smooth-min',
  label: 'Smooth minimum',
  help: 'The lower of two terrains, with the edge between them rounded.',
  keywords: ['intersect', 'carve', 'combine'],
  ...SMOOTH_PAIR,
  breeding: [
    {
      gives: 'relief',
      label: 'The lower',
      odds: { any: 0.5, alien: 1 },
      takes: { a: 'relief', b: 'relief' },
      values: { smoothness: [0.05, 0.25] },
    },
  ],
  evaluate({ params: { a, b, smoothness } }) {
    'use float64';
    return { out: -smoothMax(-a, -b, smoothness) };
  },
});
