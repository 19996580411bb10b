import { defineFilter, field } from '../../src/graph/definition.ts';
import { length, number } from '../../src/graph/params.ts';
import { blur } from '../../src/kernels/filters/blur.ts';
import { calculate } from '../../src/kernels/math/arithmetic.ts';
import { copyArea } from '../../src/kernels/sampling/area.ts';

export default defineFilter({
  type: 'filter.sharpen',
  label: 'Sharpen',
  family: 'filter',
  help: 'Raises crests and deepens creases, like an unsharp mask in a photo editor.',
  keywords: ['unsharp', 'crisp', 'detail'],
  inputs: { in: field('In', 'The terrain to sharpen.') },
  outputs: { out: field('Out', 'The sharpened terrain.') },
  params: {
    amount: number({
      label: 'Amount',
      help: 'Raising it makes the detail taller.',
      default: 0.7,
      limits: [0, 100],
      slider: [0, 3],
    }),
    radius: length('Radius', 0.015, 'The size of the detail that is exaggerated.', [0.001, 0.05], [0, 0.05]),
  },
  margin: ({ radius }) => radius,
  // As many as the blur has room for, since the detail is what this is about.
  marginSamples: 512,
  *filter({ inputs, outputs: { out }, params }) {
    yield* blur(out, inputs.in, params.radius);
    const sharp = { area: out.area, data: new Float32Array(out.data.length) };
    copyArea(inputs.in, sharp, out.area);
    calculate('blend', out.data, sharp.data, out.data, -params.amount);
  },
});
