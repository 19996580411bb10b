import { colour, definePoint, field } from '../../src/graph/definition.ts';
import { GRADIENTS, readGradient } from '../../src/graph/forms/colours.ts';
import { level, textParam } from '../../src/graph/params.ts';
import { gradientAt } from '../../src/kernels/colour/rgb.ts';
import { remap } from '../../src/kernels/math/operators.ts';

export default definePoint({
  type: 'colour.gradient',
  label: 'Gradient map',
  family: 'colour',
  help: 'Gives each height, or each value of a mask or noise, a colour.',
  keywords: ['color', 'ramp', 'palette', 'satmap', 'tint'],
  inputs: { in: field('In', 'The values to colour.') },
  outputs: { out: colour('Out', 'The colours.') },
  params: {
    gradient: textParam({
      label: 'Gradient',
      help: 'The colours, from the lowest value to the highest.',
      default: GRADIENTS.Temperate,
      form: 'gradient',
      read: readGradient,
    }),
    low: level('From', 0, "The value at the gradient's left end."),
    high: level('To', 1, "The value at the gradient's right end."),
  },
  evaluate({ inputs, params }) {
    'use float64';
    return {
      out: gradientAt(readGradient(params.gradient), remap(inputs.in, params.low, params.high, 0, 1)),
    };
  },
});
