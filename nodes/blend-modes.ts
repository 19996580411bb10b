// For heights and for colour channels, both in 0..1. The formulas are those of W3C Compositing and Blending.
'use float64';
import { choice } from '../src/graph/params.ts';

export const BLEND_MODE = choice({
  label: 'Mode',
  help: 'The blend mode, as in a paint program. Multiply lowers values and screen raises them. Overlay and soft light raise where the upper layer is above 0.5, and lower where it is below.',
  default: 'normal',
  options: {
    normal: 'Normal',
    add: 'Add',
    subtract: 'Subtract',
    multiply: 'Multiply',
    screen: 'Screen',
    overlay: 'Overlay',
    'soft-light': 'Soft light',
    darken: 'Darken',
    lighten: 'Lighten',
    difference: 'Difference',
  },
});

export const BLEND_MODES: Record<keyof typeof BLEND_MODE.options, (under: number, over: number) => number> = {
  normal: (_under, over) => over,
  add: (under, over) => under + over,
  subtract: (under, over) => under - over,
  multiply: (under, over) => under * over,
  screen: (under, over) => under + over - under * over,
  overlay: (under, over) => (under <= 0.5 ? 2 * under * over : 1 - 2 * (1 - under) * (1 - over)),
  'soft-light'(under, over) {
    const lifted = under <= 0.25 ? ((16 * under - 12) * under + 4) * under : Math.sqrt(under);
    return over <= 0.5
      ? under - (1 - 2 * over) * under * (1 - under)
      : under + (2 * over - 1) * (lifted - under);
  },
  darken: (under, over) => Math.min(under, over),
  lighten: (under, over) => Math.max(under, over),
  difference: (under, over) => Math.abs(under - over),
};
