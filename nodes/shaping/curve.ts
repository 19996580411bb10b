import { definePoint } from '../../src/graph/definition.ts';
import { readCurve } from '../../src/graph/forms/curves.ts';
import { textParam } from '../../src/graph/params.ts';
import { calculate } from '../../src/kernels/math/arithmetic.ts';
import { monotoneCurve } from '../../src/kernels/math/curve.ts';
import { AMOUNT, SHAPING } from './_shared.ts';

export default definePoint({
  type: 'shaping.curve',
  label: 'Curve',
  help: 'Remaps heights through a curve that you draw. Flat parts of the curve make plains, and steep parts make cliffs.',
  keywords: ['profile', 'transfer', 'remap', 'spline'],
  ...SHAPING,
  params: {
    curve: textParam({
      label: 'Curve',
      help: 'The horizontal axis is the input height, and the vertical axis is the output height.',
      default: '0 0, 0.45 0.28, 0.7 0.68, 1 1',
      form: 'curve',
      read: readCurve,
    }),
    mask: AMOUNT,
  },
  evaluate({ outputs: { out }, inputs, params }) {
    const curve = monotoneCurve(readCurve(params.curve));
    for (let index = 0; index < out.length; index++) out[index] = curve(inputs.in[index]);
    calculate('blend', out, inputs.in, out, params.mask);
  },
});
