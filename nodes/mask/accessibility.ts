import { defineWorld, mask } from '../../src/graph/definition.ts';
import { incline } from '../../src/graph/params.ts';
import { tanDegrees } from '../../src/kernels/math/scalar.ts';
import { accessOf, slopesOf } from '../../src/kernels/measures/access.ts';
import { sampleMask, simulationGrid } from '../changes.ts';
import { MASK } from './_range.ts';

export default defineWorld({
  type: 'mask.accessibility',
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
    const slopes = slopesOf(inputs.in, world.height / world.size).map((slope, at) =>
      inputs.in[at] < world.seaLevel ? Infinity : slope,
    );
    const area = new Float32Array(slopes.length);
    const { share } = accessOf(slopes, tanDegrees(params.slope), area);
    return {
      area,
      note:
        share > 0
          ? `${(100 * share).toFixed(1)}% of the world is in the area.`
          : 'No dry land is gentle enough.',
    };
  },
  keepsDetail: false,
  sample: ({ outputs, at }, { area }) => sampleMask(outputs.out, area, at),
});
