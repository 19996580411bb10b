import { diskAverage } from '../../src/kernels/filters/stencils.ts';
import { defineGridFunction } from './_shared.ts';

export default defineGridFunction({
  type: 'gp.smooth',
  label: 'Disk average',
  help: 'Averages over a disk of radius 5 cells of the grid: the smooth of terrain programmes.',
  keywords: ['smooth'],
  apply: diskAverage,
});
