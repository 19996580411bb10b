import { defineWorld, mask } from '../../src/graph/definition.ts';
import { incline } from '../../src/graph/params.ts';
import { calculate } from '../../src/kernels/math/arithmetic.ts';
import { clamp, tanDegrees } from '../../src/kernels/math/scalar.ts';
import { accessOf, slopesOf } from '../../src/kernels/measures/access.ts';
import { worldBoundedAt } from '../../src/kernels/sampling/bounded.ts';
import { resampleWorldBounded } from '../../src/kernels/sampling/resample-bounded.ts';
import { simulationGrid } from '../changes.ts';
import { MASK } from './_range.ts';

export default defineWorld({
  type: 'mask.accessibility',
  version: 2,
  label: 'Walkable area',
  help: 'Selects the largest connected area of dry land that can be crossed without climbing a steep slope.',
  keywords: ['accessibility', 'reachable', 'playable', 'navigation', 'select'],
  ...MASK,
  outputs: { out: mask('Out', 'It is 1 in that area, and 0 elsewhere.') },
  params: {
    slope: incline(
      'Steepest slope',
      25,
      'The steepest slope that a character or vehicle can climb. Raising it joins more of the land.',
      [0, 60],
    ),
    grid: simulationGrid(
      257,
      'The resolution at which walkability is tested. A passage must be a cell wide, so raising it lets narrower ones count.',
    ),
  },
  build({ inputs, params, world }) {
    const slopes = slopesOf(inputs.in, world.height / world.size);
    const limit = tanDegrees(params.slope);
    const area = new Float32Array(slopes.length);
    const { share } = accessOf(
      slopes.map((slope, at) => (inputs.in[at] < world.seaLevel ? Infinity : slope)),
      limit,
      area,
    );
    // How far each cell is from being too steep or wet, as a slope. Between cells, the edge lies where this passes 0.
    const toSlope = (world.height / world.size) * (params.grid - 1);
    const margins = slopes.map((slope, at) => {
      const margin = Math.min(limit - slope, (inputs.in[at] - world.seaLevel) * toSlope);
      return (area[at] > 0 ? 1 : -1) * clamp(Math.abs(margin), 1e-4, 1);
    });
    return {
      margins,
      note:
        share > 0
          ? `${(100 * share).toFixed(1)}% of the world is in the area.`
          : 'No dry land is gentle enough.',
    };
  },
  keepsDetail: false,
  sample({ at }, { margins }) {
    'use float64';
    return { out: Number(worldBoundedAt(margins, at) > 0) };
  },
  fillBatch({ outputs: { out }, at }, { margins }) {
    resampleWorldBounded(out, margins, at);
    calculate('select', out, out, 1, 0);
  },
});
