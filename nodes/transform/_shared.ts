import { field } from '../../src/graph/definition.ts';

export const MOVE = {
  family: 'transform',
  inputs: { in: field('In', 'The terrain to move.') },
  outputs: { out: field('Out', 'The moved terrain.') },
};
