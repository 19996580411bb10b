import { defineProbe } from '../../src/graph/definition.ts';
import type { Range } from '../../src/graph/params.ts';
import { multiply } from '../../src/kernels/math/operators.ts';
import { clamp } from '../../src/kernels/math/scalar.ts';
import { atan } from '../../src/kernels/math/trigonometry.ts';
import { DETAIL, sampleSpacing } from '../slopes.ts';
import { MASK, rangeParams, withinRange } from './_range.ts';

const BENDS: Range = [-30, 30];

export default defineProbe({
  type: 'mask.curvature',
  label: 'Curvature mask',
  help: 'Selects convex ground, such as ridges. With negative From and To, it selects concave ground, such as gullies.',
  keywords: ['convex', 'concave', 'ridges', 'edges', 'select'],
  ...MASK,
  params: { ...rangeParams('curvature', [5, 30, 10], BENDS, '°'), detail: { ...DETAIL, default: 257 } },
  offset: sampleSpacing,
  probe({ inputs, around: { west, east, north, south }, params, world }) {
    'use float64';
    const scale = ((params.detail - 1) * world.height) / world.size;
    const fall = clamp((inputs.in - (west + east + north + south) / 4) * scale, -1e15, 1e15);
    // The angle at which the ground falls away on all sides, twice over: from one side to the other.
    return { out: withinRange(multiply(atan(fall), 360 / Math.PI), params, BENDS) };
  },
});
