import { defineWorld } from '../../src/graph/definition.ts';
import { choice, fraction, integer, SEED } from '../../src/graph/params.ts';
import { mazeProblem } from '../../src/kernels/dungeon/evolved-maze.ts';
import { budgetOf, searchMap } from '../../src/kernels/dungeon/search.ts';
import { effortParam, GIVES_MAP, sideParam } from './_maps.ts';

export default defineWorld({
  ...GIVES_MAP,
  type: 'dungeon.evolved-maze',
  label: 'Evolved maze',
  help: 'Evolves a maze towards a goal, such as a long solution. There is always a path to the exit and to every checkpoint.',
  keywords: ['ashlock', 'genetic', 'labyrinth', 'search', 'chromatic'],
  inputs: {},
  params: {
    representation: choice({
      label: 'Made of',
      help: 'What the maze is built from. Single tiles look like caves. With colours, the player can only step to the same colour or one next to it in the rainbow.',
      default: 'binary',
      options: {
        binary: 'Single tiles',
        coloured: 'Colours',
        positive: 'Walls',
        negative: 'Rooms and tunnels',
      },
    }),
    fitness: choice({
      label: 'Goal',
      help: 'What the search tries to maximise.',
      default: 'path',
      options: {
        path: 'A long way out',
        checkpoints: 'Far checkpoints',
        branches: 'Branches that meet',
        'dead-ends': 'Many dead ends',
        'long-dead-ends': 'Deep dead ends',
      },
    }),
    checkpoints: integer(
      'Checkpoints',
      4,
      'How many extra places must be reachable. The goals Far checkpoints and Branches that meet need two or more.',
      [0, 8],
    ),
    fill: {
      ...fraction(
        'First walls',
        0.05,
        'For a maze of single tiles, the fraction that are walls when the search starts. Above 0.3, hardly any starting maze is solvable.',
      ),
      slider: [0, 0.4],
    },
    effort: effortParam(40),
    grid: sideParam(32, 256),
    seed: SEED,
  },
  *build({ params, seed }) {
    const lacks =
      params.checkpoints < 2 && (params.fitness === 'checkpoints' || params.fitness === 'branches');
    const problem = mazeProblem(lacks ? { ...params, fitness: 'path' } : params, seed);
    const describe = (score: number): string =>
      lacks ? 'This goal needs two checkpoints, so a long way out was sought.' : `Fitness ${score}.`;
    const [out, note] = yield* searchMap(problem, budgetOf(params.effort, params.grid), describe);
    return { out, note };
  },
});
