import { defineWorld } from '../../src/graph/definition.ts';
import { calculate } from '../../src/kernels/math/arithmetic.ts';
import { resampleWorld } from '../../src/kernels/sampling/resample.ts';
import { selectRange, UNIT_RANGE } from '../mask/_range.ts';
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
  fillBatch({ outputs: { out }, at, params }, { sky }) {
    resampleWorld(out, sky, at);
    calculate('subtract', out, 1, out);
    selectRange(out, params, UNIT_RANGE);
  },
});
