import { defineFilter, field } from '../../src/graph/definition.ts';
import { number } from '../../src/graph/params.ts';
import { blur } from '../../src/kernels/filters/blur.ts';

export default defineFilter({
  type: 'filter.smooth',
  label: 'Smooth',
  family: 'filter',
  help: 'Averages each point with its surroundings, which rounds ridges and removes fine detail.',
  keywords: ['blur', 'gaussian', 'soften'],
  inputs: { in: field('In', 'The terrain to smooth.') },
  outputs: { out: field('Out', 'The smoothed terrain.') },
  params: {
    radius: number({
      label: 'Radius',
      help: 'How far the average reaches. Raising it melts larger features.',
      default: 0.02,
      limits: [0, 1],
      slider: [0, 0.2],
      unit: 'of width',
    }),
  },
  margin: ({ radius }) => radius,
  // A blur this wide leaves nothing that finer samples would show.
  marginSamples: 96,
  filter: ({ inputs, outputs, params }) => blur(outputs.out, inputs.in, params.radius),
});
