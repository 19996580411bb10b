import { defineWorld, field } from '../../src/graph/definition.ts';
import { maskParam } from '../../src/graph/params.ts';
import { findLakes } from '../../src/kernels/water/lakes.ts';
import { shoresOf, waterAt } from '../../src/kernels/water/shores.ts';
import { TILEABLE } from '../changes.ts';
import { flooded, STANDING_WATER, WATER_GRID } from './_shared.ts';

export default defineWorld({
  type: 'water.fill',
  version: 2,
  label: 'Fill hollows',
  help: 'Fills every closed depression to its rim, so that water can drain off the map from anywhere.',
  keywords: ['depressions', 'sinks', 'pits', 'drain'],
  ...STANDING_WATER,
  outputs: {
    out: field('Out', 'The filled terrain.'),
    depth: field('Depth', 'How far each point was raised.'),
  },
  params: {
    mask: maskParam('A hollow is filled if this is over 0.5 at its lowest point.'),
    tileable: TILEABLE,
    grid: WATER_GRID,
  },
  *build({ inputs, params: { mask, tileable }, world: { seaLevel } }) {
    const wraps = tileable === 'yes';
    const { levels } = yield* findLakes(inputs.in, {
      fill: 1,
      leastArea: 0,
      leastDepth: 0,
      mask,
      seaLevel,
      wraps,
    });
    return { shores: shoresOf(inputs.in, levels, wraps) };
  },
  sample({ at, inputs, world }, { shores }) {
    'use float64';
    return flooded(inputs.in, waterAt(shores, at), world);
  },
});
