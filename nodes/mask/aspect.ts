import { defineProbe } from '../../src/graph/definition.ts';
import { bearing } from '../../src/graph/params.ts';
import { bearingOf, heading, hypot, smoothstep } from '../../src/kernels/math/scalar.ts';
import { DETAIL, gradientOf, sampleSpacing } from '../slopes.ts';
import { MASK } from './_range.ts';

/** Ground with less rise over run than this faces no way clearly, and fades out. */
const LEVEL = 0.05;

export default defineProbe({
  type: 'mask.aspect',
  label: 'Aspect mask',
  help: 'Selects the slopes that face one way: shady sides for forest, or windward sides for rain.',
  keywords: ['facing', 'direction', 'north', 'sun', 'select'],
  ...MASK,
  params: {
    direction: bearing('Facing', 0, 'The direction that the selected slopes face, clockwise from north.'),
    spread: {
      ...bearing(
        'Spread',
        70,
        'How far a slope may turn away from Facing, to either side, and still be selected.',
      ),
      limits: [0, 180],
      slider: [0, 180],
    },
    softness: {
      ...bearing('Softness', 60, "The width of the falloff at the mask's edge."),
      limits: [0, 360],
      slider: [0, 180],
    },
    detail: { ...DETAIL, default: 257 },
  },
  offset: sampleSpacing,
  probe({ around, params, world }) {
    'use float64';
    const [x, y] = gradientOf(around, params.detail, world);
    const [east, south] = heading(params.direction);
    const away = Math.abs(bearingOf(x * south - y * east, x * east + y * south));
    const half = params.softness / 2;
    return { out: smoothstep(-half, half, params.spread - away) * smoothstep(0, LEVEL, hypot(x, y)) };
  },
});
