import { defineWorld, mask } from '../../src/graph/definition.ts';
import { fraction, gridParam, length, number, SEED } from '../../src/graph/params.ts';
import { dotAt, dotsOf, scatterPoints } from '../../src/kernels/random/scatter.ts';

export default defineWorld({
  type: 'colour.scatter',
  label: 'Scatter',
  family: 'colour',
  help: 'Scatters points for trees or rocks, most densely where a mask is brightest. Export its output as .json for their positions.',
  keywords: ['vegetation', 'trees', 'forest', 'poisson', 'points', 'instances'],
  inputs: {},
  outputs: { out: mask('Out', 'A round dot at each point.') },
  params: {
    density: {
      ...fraction(
        'Density',
        0.6,
        'The fraction of the possible points that are kept. Wire a mask here to choose where they go.',
      ),
      wire: 'operand',
    },
    spacing: length('Spacing', 0.015, 'The minimum distance between two points.', [0.002, 0.1], [0.0015, 1]),
    size: number({
      label: 'Dot size',
      help: 'The width of each dot in the output mask, as a multiple of Spacing.',
      default: 0.8,
      limits: [0, 3],
      slider: [0.1, 2],
    }),
    grid: gridParam(513, 'The resolution at which Density is sampled.'),
    seed: SEED,
  },
  *build({ params, seed }) {
    const points = yield* scatterPoints(params.density, params.spacing, seed);
    return {
      ...dotsOf(points, params.spacing, (params.size * params.spacing) / 2),
      note: `${points.length / 2} points.`,
    };
  },
  keepsDetail: false,
  drafts: true,
  sample({ at }, dots) {
    'use float64';
    return { out: dotAt(dots, at) };
  },
  markers: ({ points }) =>
    Array.from({ length: points.length / 2 }, (_, index) => ({
      kind: 'point',
      x: points[2 * index],
      y: points[2 * index + 1],
    })),
});
