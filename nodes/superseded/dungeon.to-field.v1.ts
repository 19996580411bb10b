import { defineWorld } from '../../src/graph/definition.ts';
import { sampleNearest } from '../../src/kernels/dungeon/tile-map.ts';
import { lerp, smoothstep } from '../../src/kernels/math/scalar.ts';
import { listPositions } from '../../src/kernels/sampling/field.ts';
import { bilinear } from '../../src/kernels/sampling/grid.ts';

import toField from '../dungeon/to-field.ts';

export default defineWorld({
  ...toField.spec,
  version: 1,
  superseded: { changes: 'Rounded walls are smooth at any zoom, in place of square facets.' },
  fillBatch({ outputs: { out, open }, at, params }, state) {
    const { soft } = state;
    if (soft) {
      const side = Math.sqrt(soft.length);
      listPositions(at, 0, out.length, out, open);
      for (let index = 0; index < out.length; index++)
        open[index] = smoothstep(
          0.1,
          0.9,
          bilinear(soft, side, out[index] * side - 0.5, open[index] * side - 0.5),
        );
    } else sampleNearest(open, state.open, at);
    for (let index = 0; index < out.length; index++)
      out[index] = lerp(params.rock, params.floor, open[index]);
  },
});
