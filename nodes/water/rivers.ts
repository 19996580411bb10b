import { defineWorld, field, mask } from '../../src/graph/definition.ts';
import { length, level, maskParam, number } from '../../src/graph/params.ts';
import { calculate } from '../../src/kernels/math/arithmetic.ts';
import { carveRivers } from '../../src/kernels/water/rivers.ts';
import { CHANGES_TERRAIN, difference } from '../changes.ts';
import { WATER_GRID } from './_shared.ts';

export default defineWorld({
  type: 'water.rivers',
  label: 'Carve rivers',
  family: 'water',
  help: 'Cuts a bed for every stream that gathers enough water. Each runs downhill all the way, through any ridge in its path.',
  keywords: ['streams', 'channels', 'drainage'],
  inputs: { in: field('In', 'The terrain.') },
  outputs: {
    out: field('Out', 'The terrain with river beds.'),
    water: mask('Water', 'Where the rivers run.'),
  },
  params: {
    catchment: number({
      label: 'Catchment',
      help: 'A river starts where this fraction of the world drains through one point. Lowering it adds small streams.',
      default: 0.004,
      limits: [0.0001, 1],
      slider: [0.0003, 0.1],
      scale: 'log',
    }),
    width: length(
      'Width',
      0.006,
      'The width of a large river, one that drains a tenth of the world. Smaller ones are narrower.',
      [0.001, 0.03],
      [0, 0.05],
    ),
    depth: level('Depth', 0.008, 'How far the bed of a large river lies below the ground.', [0, 0.05]),
    banks: number({
      label: 'Banks',
      help: "The width of each bank, as a multiple of half the river's width. Raising it gives gentler sides.",
      default: 3,
      limits: [0, 10],
      slider: [0, 10],
    }),
    mask: maskParam('Where rivers are cut.'),
    grid: WATER_GRID,
  },
  *build({ inputs, params, world: { seaLevel } }) {
    const { heights, water } = yield* carveRivers(inputs.in, { ...params, seaLevel });
    const change = difference(heights, inputs.in);
    for (const data of [change, water]) calculate('multiply', data, data, params.mask);
    return { change, water };
  },
  ...CHANGES_TERRAIN,
});
