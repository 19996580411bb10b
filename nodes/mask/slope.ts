import { defineProbe } from '../../src/graph/definition.ts';
import type { Range } from '../../src/graph/params.ts';
import { DETAIL, sampleSpacing, slopeAngle } from '../slopes.ts';
import { MASK, rangeParams, withinRange } from './_range.ts';

const ANGLES: Range = [0, 90];

export default defineProbe({
  type: 'mask.slope',
  label: 'Slope mask',
  help: 'Selects the ground by its steepness: cliffs for bare rock, or flats for fields.',
  keywords: ['steep', 'cliff', 'angle', 'select'],
  ...MASK,
  params: { ...rangeParams('slope', [30, 90, 12], ANGLES, '°'), detail: DETAIL },
  offset: sampleSpacing,
  probe({ around, params, world }) {
    'use float64';
    return { out: withinRange(slopeAngle(around, params.detail, world), params, ANGLES) };
  },
  breeding: [
    {
      gives: 'cover',
      label: 'Cliffs',
      odds: { any: 1 },
      takes: { in: 'terrain' },
      values: { low: [36, 47], softness: [12, 18] },
      marks: { out: 'rock' },
    },
    {
      gives: 'cover',
      label: 'Level ground',
      odds: { any: 1 },
      takes: { in: 'terrain' },
      values: { low: 0, high: [9, 16], softness: [10, 18] },
      marks: { out: 'flats' },
    },
  ],
});
