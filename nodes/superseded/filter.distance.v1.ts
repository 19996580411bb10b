import { defineWorld } from '../../src/graph/definition.ts';
import { distancesTo } from '../../src/kernels/filters/distance-transform.ts';
import { clamp } from '../../src/kernels/math/scalar.ts';
import { asPart } from '../../src/kernels/runtime/coroutine.ts';

import distance from '../filter/distance.ts';

export default defineWorld({
  ...distance.spec,
  version: 1,
  superseded: {
    changes:
      'Measures to the edge itself and not to the nearest cell, so the edge has no stairs and slopes have no ripples.',
  },
  *build({ inputs, params: { threshold, reach, grid } }) {
    const signed = yield* asPart(
      0,
      0.5,
      distancesTo(inputs.in, (height) => height > threshold),
    );
    const inside = yield* asPart(
      0.5,
      1,
      distancesTo(inputs.in, (height) => !(height > threshold)),
    );
    // The edge lies half a cell short of the nearest cell beyond it.
    for (let at = 0; at < signed.length; at++)
      signed[at] = clamp(
        (signed[at] > 0 ? signed[at] - 0.5 : 0.5 - inside[at]) / (reach * (grid - 1)),
        -2,
        2,
      );
    return { signed };
  },
});
