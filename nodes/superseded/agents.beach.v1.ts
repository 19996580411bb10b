import { drawBeaches } from '../../src/kernels/superseded/agents-on-grid.ts';
import beach from '../agents/beach.ts';
import { definePhaseOnGrid } from './_agents.ts';

export default definePhaseOnGrid(
  beach,
  drawBeaches,
  'Sand is smooth at any zoom, and slopes down to a waterline that has no stairs.',
);
