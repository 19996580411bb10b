import { colour, definePoint, mask } from '../../src/graph/definition.ts';
import { fraction, type NumberParam } from '../../src/graph/params.ts';
import { rgb } from '../../src/kernels/colour/rgb.ts';
import { valueAt } from '../../src/kernels/sampling/field.ts';

function layer(label: string): NumberParam & { wire: 'operand' } {
  return { ...fraction(label, 0, 'Where this material lies. It covers those before it.'), wire: 'operand' };
}

export default definePoint({
  type: 'colour.splat',
  label: 'Splat weights',
  family: 'colour',
  help: "Turns up to three masks into four weights that sum to 1, for an engine's terrain materials.",
  keywords: ['splatmap', 'weightmap', 'control', 'layers', 'materials'],
  inputs: {},
  outputs: {
    out: {
      ...colour('Map', 'The base in red, and the layers in green, blue and, when exported, alpha.'),
      encodes: 'weights',
    },
    base: mask('Base', 'What the layers leave uncovered.'),
    first: mask('First', "The first layer's weight."),
    second: mask('Second', "The second layer's weight."),
    third: mask('Third', "The third layer's weight."),
  },
  params: { first: layer('First'), second: layer('Second'), third: layer('Third') },
  evaluate({ outputs: { out, base, first, second, third }, params }) {
    for (let index = 0; index < out.length; index++) {
      let rest = 1 - (third[index] = valueAt(params.third, index));
      rest -= second[index] = rest * valueAt(params.second, index);
      rest -= first[index] = rest * valueAt(params.first, index);
      base[index] = rest;
      // The running sums are rounded, so that the whole numbers add up as the weights do.
      const red = Math.round(255 * rest);
      const green = Math.round(255 * (rest + first[index])) - red;
      out[index] = rgb(red, green, Math.round(255 * (1 - third[index])) - red - green);
    }
  },
});
