import { defineWorld } from '../../src/graph/definition.ts';
import { fraction, SEED } from '../../src/graph/params.ts';
import { rectangleProblem } from '../../src/kernels/dungeon/falling-rectangles.ts';
import { budgetOf, searchMap } from '../../src/kernels/dungeon/search.ts';
import { effortParam, GIVES_MAP, sideParam, tilesParam } from './_maps.ts';

export default defineWorld({
  ...GIVES_MAP,
  type: 'dungeon.falling-rectangles',
  label: 'Falling rectangles',
  help: 'Evolves a level of overlapping rectangular halls that connect two opposite corners and cover a given fraction of the map.',
  keywords: ['connor', 'genetic', 'search', 'ruins'],
  inputs: {},
  params: {
    open: {
      ...fraction(
        'Open share',
        0.7,
        'The fraction of the map that should be reachable floor. Lowering it gives narrower passages.',
      ),
      slider: [0.3, 0.9],
    },
    smallest: tilesParam(
      'Smallest',
      2,
      'The minimum width or length of a rectangle. Raising it gives simpler outlines.',
      [1, 12],
    ),
    largest: tilesParam(
      'Largest',
      9,
      'The maximum width or length of a rectangle. Raising it gives larger halls.',
      [1, 32],
    ),
    overlap: fraction(
      'Overlap',
      0.5,
      'Extra rectangles to place, to make up for those that overlap: 0.5 is 50% more.',
    ),
    effort: effortParam(8),
    grid: sideParam(64, 256),
    seed: SEED,
  },
  *build({ params, seed }) {
    const describe = (score: number): string => `Fitness ${(-score).toFixed(4)}; the best is 1.`;
    const budget = budgetOf(params.effort, params.grid);
    const [out, note] = yield* searchMap(rectangleProblem(params, seed), budget, describe);
    return { out, note };
  },
});
