import { definePoint } from '../../src/graph/definition.ts';
import { readCurve } from '../../src/graph/forms/curves.ts';
import { textParam } from '../../src/graph/params.ts';
import { curveAt, monotoneCurve } from '../../src/kernels/math/curve.ts';
import { blend } from '../../src/kernels/math/operators.ts';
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
  evaluate({ inputs, params }) {
    'use float64';
    return { out: blend(inputs.in, curveAt(monotoneCurve(readCurve(params.curve)), inputs.in), params.mask) };
  },
});
