import { definePoint } from '../../src/graph/definition.ts';
import { fraction, number, operand } from '../../src/graph/params.ts';
import { blend } from '../../src/kernels/math/operators.ts';
import { smoothstep } from '../../src/kernels/math/scalar.ts';
import { AMOUNT, SHAPING } from './_shared.ts';

export default definePoint({
  type: 'shaping.terrace',
  label: 'Terrace',
  help: 'Turns slopes into even steps.',
  keywords: ['steps', 'stairs', 'quantise', 'paddies'],
  ...SHAPING,
  params: {
    steps: number({
      label: 'Steps',
      help: 'How many terraces lie between height 0 and 1.',
      default: 16,
      limits: [0.1, 10000],
      slider: [2, 100],
      scale: 'log',
    }),
    sharpness: fraction(
      'Sharpness',
      0.6,
      'The fraction of each step that is level. Raising it makes the slopes between steps steeper.',
    ),
    offset: {
      ...operand(
        'Offset',
        0,
        'Moves the steps up, where 1 is a whole step. Wire a noise here to make them uneven.',
        [0, 1],
      ),
      wire: 'optional',
    },
    mask: AMOUNT,
  },
  breeding: [
    {
      gives: 'relief',
      label: 'Tablelands',
      odds: { desert: 1.5, canyon: 1, alien: 1.5, coast: 0.4, hills: 0.4 },
      takes: { in: 'relief' },
      values: { steps: [2.5, 5], sharpness: [0.35, 0.65], offset: [0, 1], mask: [0.6, 0.9] },
    },
  ],
  evaluate({ inputs, params: { steps, sharpness, offset, mask } }) {
    'use float64';
    const place = inputs.in * steps - offset;
    const step = Math.floor(place);
    const terraced = (step + smoothstep(sharpness / 2, 1 - sharpness / 2, place - step) + offset) / steps;
    return { out: blend(inputs.in, terraced, mask) };
  },
});
