import { defineProbe } from '../../src/graph/definition.ts';
import type { Range } from '../../src/graph/params.ts';
import { calculate } from '../../src/kernels/math/arithmetic.ts';
import { clamp } from '../../src/kernels/math/scalar.ts';
import { DETAIL, sampleSpacing } from '../slopes.ts';
import { MASK, rangeParams, selectRange } from './_range.ts';

const BENDS: Range = [-30, 30];

export default defineProbe({
  type: 'mask.curvature',
  label: 'Curvature mask',
  help: 'Selects convex ground, such as ridges. With negative From and To, it selects concave ground, such as gullies.',
  keywords: ['convex', 'concave', 'ridges', 'edges', 'select'],
  ...MASK,
  params: { ...rangeParams('curvature', [5, 30, 10], BENDS, '°'), detail: { ...DETAIL, default: 257 } },
  offset: sampleSpacing,
  probe({ outputs: { out }, inputs, around: { west, east, north, south }, params, world }) {
    const scale = ((params.detail - 1) * world.height) / world.size;
    for (let index = 0; index < out.length; index++)
      out[index] = clamp(
        (inputs.in[index] - (west[index] + east[index] + north[index] + south[index]) / 4) * scale,
        -1e15,
        1e15,
      );
    // The angle at which the ground falls away on all sides, twice over: from one side to the other.
    calculate('atan', out, out);
    calculate('multiply', out, out, 360 / Math.PI);
    selectRange(out, params, BENDS);
  },
});
