import { drawRidges } from '../../src/kernels/superseded/agents-on-grid.ts';
import mountain from '../agents/mountain.ts';
import { definePhaseOnGrid } from './_agents.ts';

export default definePhaseOnGrid(
  mountain,
  drawRidges,
  'Crags go on below the grid, in place of blur and grid squares. The ridges stay where they are.',
);
