import { colour, definePoint, mask } from '../../src/graph/definition.ts';
import { fraction, type NumberParam } from '../../src/graph/params.ts';
import { rgb } from '../../src/kernels/colour/rgb.ts';
import { valueAt } from '../../src/kernels/sampling/field.ts';

function layer(label: string): NumberParam & { wire: 'operand' } {
  return {
    ...fraction(label, 0, 'A mask of where this material lies. It covers the base and the earlier layers.'),
    wire: 'operand',
  };
}

export default definePoint({
  type: 'colour.splat',
  label: 'Splat weights',
  family: 'colour',
  help: "Makes a splat map for an engine's terrain materials: up to three masks become four weights that sum to 1.",
  keywords: ['splatmap', 'weightmap', 'control', 'layers', 'materials'],
  inputs: {},
  outputs: {
    out: {
      ...colour(
        'Map',
        'The splat map: the base material in red, and the three layers in green, blue and (once exported) alpha.',
      ),
      encodes: 'weights',
    },
    base: mask('Base', "The base material's weight, which is whatever the three layers leave uncovered."),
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
