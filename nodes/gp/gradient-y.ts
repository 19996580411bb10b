import { gradient } from '../../src/kernels/filters/stencils.ts';
import { defineGridFunction } from './_shared.ts';

export default defineGridFunction({
  type: 'gp.gradient-y',
  label: 'Gradient Y',
  help: 'The rise from one cell of the grid to the next, going south.',
  keywords: ['gradientY', 'slope'],
  apply: (heights) => gradient(heights, 'y'),
});
