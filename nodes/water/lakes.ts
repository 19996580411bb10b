import { defineWorld, field, mask } from '../../src/graph/definition.ts';
import { fraction, length, level, maskParam } from '../../src/graph/params.ts';
import { findLakes } from '../../src/kernels/water/lakes.ts';
import { shoresOf, waterAt } from '../../src/kernels/water/shores.ts';
import { TILEABLE } from '../changes.ts';
import { flooded, STANDING_WATER, WATER_GRID } from './_shared.ts';

export const NO_LAKES = 'No hollow is large and deep enough for a lake.';

export default defineWorld({
  type: 'water.lakes',
  version: 2,
  label: 'Lakes',
  help: 'Puts level water into the larger hollows.',
  keywords: ['ponds', 'tarns', 'flood'],
  ...STANDING_WATER,
  outputs: {
    out: field('Out', 'The terrain, with the surface of the water in place of the lake beds.'),
    water: mask('Water', 'Where the lakes are.'),
    depth: field('Depth', 'How deep the water is.'),
  },
  params: {
    fill: fraction('Fill', 0.9, 'How full each hollow is. At 1 it is about to spill.'),
    size: length(
      'Least size',
      0.02,
      'Hollows with less area than a square this wide stay dry.',
      [0.002, 0.2],
      [0, 1],
    ),
    depth: level('Least depth', 0.005, 'Shallower hollows stay dry.', [0, 0.1]),
    mask: maskParam('A hollow holds water if this is over 0.5 at its lowest point.'),
    tileable: TILEABLE,
    grid: WATER_GRID,
  },
  breeding: [
    {
      gives: 'water',
      odds: { volcanic: 1, alien: 1 },
      takes: { in: 'terrain' },
      values: { fill: [0.4, 0.8], size: [0.03, 0.05] },
      marks: { water: 'water' },
    },
  ],
  *build({ inputs, params, world: { seaLevel } }) {
    const wraps = params.tileable === 'yes';
    const least = { leastArea: params.size * params.size, leastDepth: params.depth };
    const { levels, count } = yield* findLakes(inputs.in, { ...params, ...least, seaLevel, wraps });
    return { shores: shoresOf(inputs.in, levels, wraps), note: count > 0 ? undefined : NO_LAKES };
  },
  sample({ at, inputs, world }, { shores }) {
    'use float64';
    return flooded(inputs.in, waterAt(shores, at), world);
  },
});
