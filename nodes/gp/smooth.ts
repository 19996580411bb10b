import { diskAverage } from '../../src/kernels/filters/stencils.ts';
import { defineGridFunction } from './_shared.ts';

export default defineGridFunction({
  type: 'gp.smooth',
  label: 'Disk average',
  help: 'Blurs over a disk with a radius of 5 grid cells. This is the function "smooth" of expressions.',
  keywords: ['smooth'],
  apply: diskAverage,
});
