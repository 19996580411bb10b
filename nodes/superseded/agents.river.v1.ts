import { drawRivers } from '../../src/kernels/superseded/agents-on-grid.ts';
import river from '../agents/river.ts';
import { definePhaseOnGrid } from './_agents.ts';

export default definePhaseOnGrid(
  river,
  drawRivers,
  'Beds are smooth and have sharp edges at any zoom, and banks have no stairs. The rivers keep their courses.',
);
