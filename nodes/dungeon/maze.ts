import { defineWorld } from '../../src/graph/definition.ts';
import { fraction, SEED } from '../../src/graph/params.ts';
import { growMaze } from '../../src/kernels/dungeon/maze.ts';
import { GIVES_MAP, sideParam } from './_maps.ts';

export default defineWorld({
  ...GIVES_MAP,
  type: 'dungeon.maze',
  label: 'Maze',
  help: 'A classic maze from corner to corner. It fills the map if the grid is odd.',
  keywords: ['labyrinth', 'backtracker', 'prim', 'hedge'],
  inputs: {},
  params: {
    winding: fraction(
      'Winding',
      0.92,
      'Raising it gives long passages. Lowering it gives many short dead ends.',
    ),
    loops: fraction(
      'Loops',
      0,
      'The share of dead ends that are broken through. At 0 there is one way between any two places.',
    ),
    grid: sideParam(41),
    seed: SEED,
  },
  build: ({ params, seed }) => ({ out: growMaze(params, seed) }),
});
