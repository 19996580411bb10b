import { definePoint } from '../../src/graph/definition.ts';
import { level, number } from '../../src/graph/params.ts';
import { power } from '../../src/kernels/math/exponential.ts';
import { blend, limit, remap } from '../../src/kernels/math/operators.ts';
import { SHAPING } from './_shared.ts';

export default definePoint({
  type: 'shaping.levels',
  label: 'Levels',
  help: 'Like Levels in a photo editor: maps one range of heights onto another, clamps the rest, and applies a gamma curve.',
  keywords: ['gamma', 'contrast', 'range'],
  ...SHAPING,
  params: {
    fromLow: level('From low', 0.25, 'Heights below this are clamped, which gives flat lowlands.'),
    fromHigh: level('From high', 0.75, 'Heights above this are clamped, which gives flat tops.'),
    gamma: number({
      label: 'Gamma',
      help: 'Below 1 widens the lowlands and sharpens peaks; above 1 lifts the middle heights.',
      default: 1,
      limits: [0.01, 100],
      slider: [0.2, 5],
      scale: 'log',
    }),
    toLow: level('To low', 0, 'Where From low ends up.'),
    toHigh: level('To high', 1, 'Where From high ends up.'),
  },
  evaluate({ inputs, params: { fromLow, fromHigh, gamma, toLow, toHigh } }) {
    'use float64';
    const within = limit(inputs.in, Math.min(fromLow, fromHigh), Math.max(fromLow, fromHigh));
    let share = remap(within, fromLow, fromHigh, 0, 1);
    if (gamma !== 1) share = power(share, 1 / gamma);
    return { out: blend(toLow, toHigh, share) };
  },
});
