import { definePoint } from '../../src/graph/definition.ts';
import { operand } from '../../src/graph/params.ts';
import { blend } from '../../src/kernels/math/operators.ts';
import { BLEND_MODE, BLEND_MODES } from '../blend-modes.ts';
import { AMOUNT, SHAPING } from './_shared.ts';

export default definePoint({
  type: 'shaping.combine',
  label: 'Combine',
  help: 'Lays one terrain over another with a blend mode, as layers in a paint program.',
  keywords: ['blend mode', 'screen', 'overlay', 'difference', 'layer'],
  ...SHAPING,
  inputs: {},
  params: {
    a: operand('A', 0.5, 'The lower layer.'),
    b: operand('B', 0.5, 'The upper layer.'),
    mode: { ...BLEND_MODE, default: 'overlay' as const },
    mask: AMOUNT,
  },
  breeding: [
    {
      gives: 'relief',
      label: 'Overlay',
      odds: { any: 1 },
      takes: { a: 'relief', b: 'relief' },
      values: { mode: ['overlay', 'soft-light', 'multiply'], mask: [0.4, 0.9] },
    },
    {
      gives: 'relief',
      label: 'Creases',
      odds: { alien: 1 },
      takes: { a: 'relief', b: 'relief' },
      values: { mode: 'difference' },
    },
  ],
  evaluate({ params: { a, b, mode, mask } }) {
    'use float64';
    return { out: blend(a, BLEND_MODES[mode](a, b), mask) };
  },
});
