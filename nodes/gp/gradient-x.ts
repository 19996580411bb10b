import { gradient } from '../../src/kernels/filters/stencils.ts';
import { defineGridFunction } from './_shared.ts';

export default defineGridFunction({
  type: 'gp.gradient-x',
  label: 'Gradient X',
  help: 'The rise from one cell of the grid to the next, going east.',
  keywords: ['gradientX', 'slope'],
  apply: (heights) => gradient(heights, 'x'),
});
