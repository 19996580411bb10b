import { defineWorld } from '../../src/graph/definition.ts';
import { fromGrid } from '../grids.ts';
import { UNIT_RANGE, withinRange, type RangeParams } from '../mask/_range.ts';
import occlusion from '../mask/occlusion.ts';

export default defineWorld({
  ...occlusion.spec,
  version: 1,
  superseded: { changes: "Follows the input's crevices below the grid too, in place of blur." },
  params: {
    ...occlusion.spec.params,
    grid: {
      ...occlusion.spec.params.grid,
      help: 'The resolution at which occlusion is computed. Raising it finds narrower crevices.',
    },
  },
  keepsDetail: false,
  ...fromGrid('sky', (sky, params: RangeParams) => {
    'use float32';
    return { out: withinRange(1 - sky, params, UNIT_RANGE) };
  }),
});
