import { drawRoads } from '../../src/kernels/superseded/agents-on-grid.ts';
import roads from '../agents/roads.ts';
import { definePhaseOnGrid } from './_agents.ts';

export default definePhaseOnGrid(
  roads,
  drawRoads,
  'Roadways are smooth and have sharp edges at any zoom, and junctions have no steps. The roads keep their routes.',
);
