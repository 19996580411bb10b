import { defineWorld } from '../../src/graph/definition.ts';
import { fraction, SEED } from '../../src/graph/params.ts';
import { digDungeon } from '../../src/kernels/dungeon/digger.ts';
import { GIVES_MAP, sideParam, tilesParam } from './_maps.ts';

export default defineWorld({
  ...GIVES_MAP,
  type: 'dungeon.digger',
  label: 'Digger',
  help: 'One agent tunnels through the rock, and hollows out a room now and then. All that it digs is joined.',
  keywords: ['agent', 'drunkard', 'walk', 'mine', 'tunnel'],
  inputs: {},
  params: {
    open: { ...fraction('Open share', 0.28, 'It stops when it has dug this much.'), slider: [0.05, 0.6] },
    turning: {
      ...fraction(
        'Turning',
        0.025,
        'What each step adds to the chance of a turn. Raising it gives a tangle.',
      ),
      slider: [0, 0.2],
    },
    rooms: {
      ...fraction('Room chance', 0.02, 'What each step adds to the chance of a room.'),
      slider: [0, 0.1],
    },
    roomSize: tilesParam('Room size', 9, 'The greatest side of a room.', [3, 20]),
    grid: sideParam(64),
    seed: SEED,
  },
  *build({ params, seed }) {
    return { out: yield* digDungeon(params, seed) };
  },
});
