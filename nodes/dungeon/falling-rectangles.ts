import { defineWorld } from '../../src/graph/definition.ts';
import { fraction, SEED } from '../../src/graph/params.ts';
import { rectangleProblem } from '../../src/kernels/dungeon/falling-rectangles.ts';
import { budgetOf, searchMap } from '../../src/kernels/dungeon/search.ts';
import { effortParam, GIVES_MAP, sideParam, tilesParam } from './_maps.ts';

export default defineWorld({
  ...GIVES_MAP,
  type: 'dungeon.falling-rectangles',
  label: 'Falling rectangles',
  help: 'Searches for overlapping halls that join two corners, and take up a given share of the map.',
  keywords: ['connor', 'genetic', 'search', 'ruins'],
  inputs: {},
  params: {
    open: {
      ...fraction(
        'Open share',
        0.7,
        'How much of the map can be walked to. Lowering it gives narrower ways.',
      ),
      slider: [0.3, 0.9],
    },
    smallest: tilesParam(
      'Smallest',
      2,
      'The least side of a rectangle. Raising it gives plainer outlines.',
      [1, 12],
    ),
    largest: tilesParam(
      'Largest',
      9,
      'The greatest side of a rectangle. Raising it gives larger halls.',
      [1, 32],
    ),
    overlap: fraction(
      'Overlap',
      0.5,
      'How many more rectangles fall, to make up for those that land on others.',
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
