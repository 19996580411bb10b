import { defineWorld, field, mask } from '../../src/graph/definition.ts';
import { bearing, fraction, incline, level, maskParam } from '../../src/graph/params.ts';
import { heading, tanDegrees } from '../../src/kernels/math/scalar.ts';
import { laySnow, snowAt } from '../../src/kernels/water/snow.ts';
import { simulationGrid, TILEABLE } from '../changes.ts';

export default defineWorld({
  type: 'water.snow',
  version: 2,
  label: 'Snow',
  family: 'water',
  help: 'Lays snow on the high ground. It slides off cliffs, fills gullies, and lasts longer in the shade.',
  keywords: ['ice', 'glacier', 'winter'],
  inputs: { in: field('In', 'The terrain.') },
  outputs: { out: field('Out', 'The terrain under snow.'), cover: mask('Cover', 'Where snow lies.') },
  params: {
    snowLine: level('Snow line', 0.55, 'Snow lies above this height. Lowering it brings winter.'),
    softness: fraction(
      'Softness',
      0.15,
      'The range of heights over which snow thins out. Raising it lets streaks of snow reach down the gullies.',
    ),
    depth: { ...level('Depth', 0.004, 'Raising it buries more of the detail.', [0, 0.03]), limits: [0, 1] },
    slope: incline(
      'Steepest slope',
      45,
      'Snow slides off steeper ground. Lowering it bares more rock.',
      [10, 80],
    ),
    melt: fraction('Melt', 0.1, 'How much higher the snow line lies on sunny slopes.'),
    sun: bearing('Sun', 180, 'The direction of the midday sun, clockwise from north.'),
    mask: maskParam('Where snow falls.'),
    tileable: TILEABLE,
    grid: simulationGrid(1025, 'The resolution at which snow is computed. Raising it gives finer patches.'),
  },
  breeding: [
    {
      gives: 'cover',
      odds: { any: 1 },
      takes: { in: 'terrain' },
      values: { softness: [0.1, 0.18], slope: [54, 66], grid: 513 },
      altitudes: { snowLine: [0.55, 0.76] },
      marks: { cover: 'snow' },
    },
  ],
  *build({ inputs, params, world }) {
    const snow = yield* laySnow(inputs.in, {
      ...params,
      steepest: tanDegrees(params.slope),
      sun: heading(params.sun),
      verticalScale: world.height / world.size,
      wraps: params.tileable === 'yes',
    });
    return { snow };
  },
  keepsDetail: true,
  drafts: true,
  sample({ at, inputs, params }, { snow }) {
    'use float64';
    return snowAt(snow, at, inputs.in, params.mask);
  },
});
