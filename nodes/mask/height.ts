import { definePoint } from '../../src/graph/definition.ts';
import { MASK, rangeParams, UNIT_RANGE, withinRange } from './_range.ts';

export default definePoint({
  type: 'mask.height',
  label: 'Height mask',
  help: 'Selects the ground between two heights. It also turns any other input, such as a noise, into a mask.',
  keywords: ['altitude', 'elevation', 'select', 'threshold'],
  ...MASK,
  params: rangeParams('height', [0.5, 1, 0.08], UNIT_RANGE),
  evaluate({ inputs, params }) {
    'use float64';
    return { out: withinRange(inputs.in, params, UNIT_RANGE) };
  },
});
