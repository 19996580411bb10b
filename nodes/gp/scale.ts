import { defineWorld, field } from '../../src/graph/definition.ts';
import { fitted, robustRange } from '../../src/kernels/measures/percentiles.ts';
import { PROGRAMME_GRID } from './_shared.ts';

export default defineWorld({
  type: 'gp.scale',
  label: 'Robust scale',
  family: 'gp',
  help: 'Fits any terrain into 0 to 1 by its percentiles, so that a few huge spikes do not flatten the rest.',
  keywords: ['normalise', 'percentile'],
  inputs: { in: field('In', 'A terrain of any range.') },
  outputs: { out: field('Out', 'The terrain, within 0 to 1. Flat ground becomes 0.5.') },
  params: { grid: PROGRAMME_GRID },
  build({ inputs }) {
    const [low, high] = robustRange(inputs.in);
    return { low, high };
  },
  keepsDetail: true,
  sample({ inputs }, { low, high }) {
    'use float64';
    return { out: fitted(inputs.in, low, high) };
  },
});
