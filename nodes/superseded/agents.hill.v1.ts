import { drawRidges } from '../../src/kernels/superseded/agents-on-grid.ts';
import hill from '../agents/hill.ts';
import { definePhaseOnGrid } from './_agents.ts';

export default definePhaseOnGrid(
  hill,
  drawRidges,
  'Crags go on below the grid, in place of blur and grid squares. The hills stay where they are.',
);
