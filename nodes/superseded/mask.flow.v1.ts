import { defineWorld } from '../../src/graph/definition.ts';
import { resampleWorld } from '../../src/kernels/sampling/resample.ts';
import { accumulateFlow, flowScale } from '../../src/kernels/water/flow.ts';
import { selectRange, UNIT_RANGE } from '../mask/_range.ts';
import flow from '../mask/flow.ts';
import { declarationOf } from './_world.ts';

export default defineWorld({
  ...declarationOf(flow.spec, 'width', 'tileable'),
  version: 1,
  superseded: { changes: 'Streams are crisp, connected lines at any size, and it can be tileable.' },
  *build({ inputs, world }) {
    return { levels: flowScale(yield* accumulateFlow(inputs.in, world.seaLevel)) };
  },
  fillBatch({ outputs: { out }, at, params }, { levels }) {
    resampleWorld(out, levels, at);
    selectRange(out, params, UNIT_RANGE);
  },
});
