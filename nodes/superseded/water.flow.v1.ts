import { defineWorld } from '../../src/graph/definition.ts';
import { accumulateFlow, flowScale } from '../../src/kernels/water/flow.ts';
import { GIVES_SHARES } from '../grids.ts';
import flow from '../water/flow.ts';
import { declarationOf } from './_world.ts';

export default defineWorld({
  ...declarationOf(flow.spec, 'width', 'tileable'),
  version: 1,
  superseded: {
    changes: 'Streams are crisp, connected lines at any size, and it can be tileable. The scale is the same.',
  },
  *build({ inputs, world }) {
    return { shares: flowScale(yield* accumulateFlow(inputs.in, world.seaLevel)) };
  },
  ...GIVES_SHARES,
});
