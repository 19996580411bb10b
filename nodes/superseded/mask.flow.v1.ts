import { defineWorld } from '../../src/graph/definition.ts';
import { accumulateFlow, flowScale } from '../../src/kernels/water/flow.ts';
import { fromGrid } from '../grids.ts';
import { UNIT_RANGE, withinRange, type RangeParams } from '../mask/_range.ts';
import flow from '../mask/flow.ts';
import { declarationOf } from './_world.ts';

export default defineWorld({
  ...declarationOf(flow.spec, 'width', 'tileable'),
  version: 1,
  superseded: { changes: 'Streams are crisp, connected lines at any size, and it can be tileable.' },
  *build({ inputs, world }) {
    return { levels: flowScale(yield* accumulateFlow(inputs.in, world.seaLevel)) };
  },
  ...fromGrid('levels', (level, params: RangeParams) => {
    'use float64';
    return { out: withinRange(level, params, UNIT_RANGE) };
  }),
});
