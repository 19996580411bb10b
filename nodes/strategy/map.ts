import { defineWorld, field } from '../../src/graph/definition.ts';
import { readGenome } from '../../src/graph/forms/genome.ts';
import { gridParam, incline, integer, level, textParam } from '../../src/graph/params.ts';
import { hillsAt, markersOf, MOST_PLAYERS, MOST_RESOURCES } from '../../src/kernels/strategy/layout.ts';
import { judgeMap } from '../../src/kernels/strategy/search.ts';
import { settingOf } from '../agents/_phase.ts';

/** From a search with the other defaults. */
const FIRST_MAP =
  'hills: 0.154 0.287 0.476 0.084 0.608, 0.365 0.115 0.731 0.92 0.168, 0.889 0.864 0.825 0.418 0.299, 0.566 0.534 0.891 0.165 0.762, 0.039 0.165 0.298 0.833 0.465, 0.011 0.285 0.384 0.232 0.203, 0.322 0.331 0.652 0.513 0.909, 0.586 0.524 0.678 0.232 0.219, 0.172 0.235 0.654 0.984 0.802, 0.714 0.021 0.836 0.028 0.718; bases: 0.33 0.773, 0.459 0.926, 0.47 0.69, 0.596 0.858, 0.442 0.194, 0.459 0.427, 0.093 0.697, 0.582 0.81; resources: 0.192 0.6, 0.987 0.186, 0.946 0.83, 0.337 0.621, 0.886 0.959, 0.493 0.079, 0.881 0.481, 0.485 0.347, 0.27 0.428, 0.954 0.36, 0.083 0.891, 0.534 0.636, 0.939 0.704, 0.37 0.365, 0.048 0.529, 0.735 0.691, 0.524 0.049, 0.047 0.161, 0.027 0.959, 0.13 0.249, 0.602 0.875, 0.664 0.588, 0.589 0.488, 0.66 0.496, 0.311 0.719, 0.581 0.424, 0.999 0.739, 0.052 0.805, 0.975 0.536, 0.503 0.814, 0.663 0.666, 0.427 0.752';

export default defineWorld({
  type: 'strategy.map',
  label: 'Strategy map',
  family: 'agents',
  help: 'Ten hills, with bases and resources for a real-time strategy game. Search for maps that are fair, and pick one.',
  keywords: ['rts', 'togelius', 'pareto', 'bases', 'resources', 'multiplayer'],
  inputs: {},
  outputs: {
    out: field('Out', 'The terrain. Export it as .json for the positions of the bases and resources.'),
  },
  params: {
    players: {
      ...integer('Players', 2, 'How many bases there are. Search again after a change.', [2, MOST_PLAYERS]),
      practical: true,
    },
    resources: {
      ...integer('Resources', 3, 'How many resource sites there are for each player.', [1, MOST_RESOURCES]),
      practical: true,
    },
    slope: incline(
      'Steepest slope',
      20,
      'The steepest slope that units can climb. Lowering it turns more of the hills into walls.',
      [5, 45],
    ),
    height: level('Hill height', 0.45, 'How far the tallest hills stand above the plain.'),
    ground: level('Ground', 0.26, 'The height of the plain.'),
    genome: textParam({
      label: 'Map',
      help: 'The layout of hills, bases and resources that you picked from the search.',
      default: FIRST_MAP,
      form: 'genome',
      read: readGenome,
    }),
    grid: gridParam(
      49,
      'The resolution of the pathfinding. Raising it finds narrower passes, and slows the search.',
      [9, 257],
    ),
  },
  build({ params, world }) {
    const { goals, cutOff } = judgeMap(readGenome(params.genome), { ...params, ...settingOf(world, 0) });
    const scores = `Placement ${goals[0].toFixed(2)}, fairness ${goals[1].toFixed(2)}, asymmetry ${goals[2].toFixed(2)}.`;
    const { players, resources, genome } = params;
    return {
      players,
      resources,
      genome,
      note: cutOff > 0 ? 'Not every base can reach every site. Search for a map.' : scores,
    };
  },
  keepsDetail: false,
  sample({ at, params }) {
    'use float64';
    return { out: hillsAt(at, readGenome(params.genome), params) };
  },
  markers: (state) => markersOf(readGenome(state.genome), state),
  pinned: true,
});
