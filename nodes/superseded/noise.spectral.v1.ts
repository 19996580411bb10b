import { defineWorld } from '../../src/graph/definition.ts';
import { spectralAt } from '../../src/kernels/noise/spectral.ts';

import spectral from '../noise/spectral.ts';

export default defineWorld({
  ...spectral.spec,
  version: 1,
  superseded: { changes: 'Stays rough below its grid, in place of blur. The large forms stay.' },
  params: {
    ...spectral.spec.params,
    grid: {
      ...spectral.spec.params.grid,
      help: 'The resolution that the noise is computed at. Raising it adds detail without moving the large forms.',
    },
  },
  sample({ at }, { heights }) {
    'use float64';
    return { out: spectralAt(heights, at) };
  },
});
