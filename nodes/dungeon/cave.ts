import { defineWorld } from '../../src/graph/definition.ts';
import { fraction, integer, SEED } from '../../src/graph/params.ts';
import { growCaves } from '../../src/kernels/dungeon/automaton.ts';
import { GIVES_MAP, sideParam } from './_maps.ts';

export default defineWorld({
  ...GIVES_MAP,
  type: 'dungeon.cave',
  label: 'Caves',
  help: 'Natural caves, grown by a cellular automaton. They need not all be joined: follow it with Connect.',
  keywords: ['cellular', 'automata', 'johnson', 'cavern', 'endless'],
  inputs: {},
  params: {
    rock: {
      ...fraction(
        'Rock',
        0.5,
        'The share that starts as rock. Raising it gives narrower caves, and more that are cut off.',
      ),
      slider: [0.3, 0.7],
    },
    generations: integer(
      'Generations',
      5,
      'How often the rule is applied. Raising it gives smoother walls.',
      [0, 12],
      [0, 40],
    ),
    threshold: integer(
      'Threshold',
      5,
      'A tile becomes rock with this many rocks around it, itself included. Take half the neighbourhood: 5, 13 or 25.',
      [1, 30],
      [0, 225],
    ),
    neighbourhood: {
      ...integer(
        'Neighbourhood',
        1,
        'How far a tile looks: 1 is 9 tiles, 2 is 25 and 3 is 49. Raising it gives larger caves.',
        [1, 3],
        [1, 7],
      ),
      unit: 'tiles',
    },
    chunkX: {
      ...integer(
        'Chunk east',
        0,
        'Which piece of the endless cave this is. It matches the pieces beside it.',
        [-8, 8],
        [-1e6, 1e6],
      ),
      practical: true,
    },
    chunkY: {
      ...integer('Chunk south', 0, 'Which piece it is, from north to south.', [-8, 8], [-1e6, 1e6]),
      practical: true,
    },
    grid: sideParam(96),
    seed: SEED,
  },
  *build({ params, seed }) {
    return { out: yield* growCaves(params, seed) };
  },
});
