import { defineWorld, field } from '../../src/graph/definition.ts';
import { gridParam } from '../../src/graph/params.ts';
import { extent } from '../../src/kernels/math/arithmetic.ts';
import { remap, saturate } from '../../src/kernels/math/operators.ts';

export default defineWorld({
  type: 'math.normalise',
  label: 'Normalise',
  family: 'math',
  help: 'Stretches a terrain so that its lowest point is 0 and its highest is 1. Flat ground becomes 0.',
  keywords: ['normalize', 'autolevel', 'fit', 'range'],
  inputs: { in: field('In', 'The terrain to stretch.') },
  outputs: { out: field('Out', 'The terrain, within 0 to 1.') },
  params: {
    grid: gridParam(
      513,
      'The resolution at which the lowest and highest points are found. Raising it finds narrower peaks, which are otherwise cut off at 1.',
    ),
  },
  build({ inputs }) {
    const [low, high] = extent(inputs.in);
    return { low, high };
  },
  keepsDetail: true,
  drafts: true,
  sample({ inputs }, { low, high }) {
    'use float32';
    return { out: saturate(remap(inputs.in, low, high, 0, 1)) };
  },
});
