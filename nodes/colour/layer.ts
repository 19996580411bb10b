import { colour, definePoint } from '../../src/graph/definition.ts';
import { colourOperand } from '../../src/graph/forms/colours.ts';
import { fraction, maskParam } from '../../src/graph/params.ts';
import { blendColours, mixColours } from '../../src/kernels/colour/rgb.ts';
import { BLEND_MODE, BLEND_MODES } from '../blend-modes.ts';

export default definePoint({
  type: 'colour.layer',
  label: 'Colour layer',
  family: 'colour',
  help: 'Paints one colour over another where a mask says: rock on the cliffs, snow on the tops.',
  keywords: ['color', 'mix', 'blend', 'overlay', 'paint'],
  inputs: {},
  outputs: { out: colour('Out', 'The colours.') },
  params: {
    under: colourOperand('Under', '#5e7a4a', 'Shown where the mask is 0.'),
    over: colourOperand('Over', '#8b8378', 'Shown where the mask is 1.'),
    mask: { ...maskParam('Where the upper colour is painted.'), wire: 'operand' },
    opacity: fraction('Opacity', 1, 'Lowering it lets the lower colour show through.'),
    mode: BLEND_MODE,
  },
  evaluate({ params: { under, over, mask, opacity, mode } }) {
    'use float64';
    const painted = mode === 'normal' ? over : blendColours(under, over, BLEND_MODES[mode]);
    return { out: mixColours(under, painted, opacity * mask) };
  },
});
