import { drawSmoothing } from '../../src/kernels/superseded/agents-on-grid.ts';
import smoothing from '../agents/smoothing.ts';
import { definePhaseOnGrid } from './_agents.ts';

export default definePhaseOnGrid(
  smoothing,
  drawSmoothing,
  "Smoothed ground is smooth at any zoom: the input's fine detail no longer comes back there.",
);
