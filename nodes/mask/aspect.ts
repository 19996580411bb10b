import { defineProbe } from '../../src/graph/definition.ts';
import { bearing } from '../../src/graph/params.ts';
import { bearingOf, heading, hypot, smoothstep, softRange } from '../../src/kernels/math/scalar.ts';
import { DETAIL, gradientsOf, sampleSpacing } from '../slopes.ts';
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
  probe({ outputs: { out }, around, params, world }) {
    const [easts, souths] = gradientsOf(around, params.detail, world);
    const [east, south] = heading(params.direction);
    for (let index = 0; index < out.length; index++) {
      const away = bearingOf(
        easts[index] * south - souths[index] * east,
        easts[index] * east + souths[index] * south,
      );
      out[index] =
        softRange(Math.abs(away), -Infinity, params.spread, params.softness) *
        smoothstep(0, LEVEL, hypot(easts[index], souths[index]));
    }
  },
});
