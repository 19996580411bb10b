import { defineWarp } from '../../src/graph/definition.ts';
import { integer, length, SEED } from '../../src/graph/params.ts';
import { hypot } from '../../src/kernels/math/scalar.ts';
import { perlinAt } from '../../src/kernels/noise/perlin.ts';
import type { Point } from '../../src/kernels/sampling/field.ts';
import { moved } from '../../src/kernels/sampling/positions.ts';
import { float32 } from '../../src/language/intrinsics.ts';
import { OCTAVE_PARAMS } from '../fractal/_multifractal.ts';
import { MOVE } from './_shared.ts';

/** Several short steps follow the swirls, where one long one would tear them. */
const STEPS = 4;

export default defineWarp({
  type: 'transform.curl',
  label: 'Curl warp',
  help: 'Stirs a terrain along swirls that neither squeeze nor stretch it, like folded rock or cream in coffee.',
  keywords: ['swirl', 'distort', 'turbulence', 'flow'],
  ...MOVE,
  params: {
    strength: length(
      'Strength',
      0.08,
      'The furthest that any point moves. Raising it winds the swirls tighter.',
      [0.002, 0.5],
      [0, 1],
    ),
    frequency: {
      ...OCTAVE_PARAMS.frequency,
      help: 'How many swirls fit across the world.',
      default: 4,
      limits: [0.01, 1024],
    },
    octaves: integer('Octaves', 2, 'Raising it adds smaller swirls.', [1, 6]),
    seed: SEED,
  },
  breeding: [
    {
      gives: 'relief',
      label: 'Bend',
      odds: { any: 1.5, island: 4, alien: 0 },
      takes: { in: 'relief' },
      values: { strength: [0.025, 0.07], frequency: [2, 4.5] },
    },
    {
      gives: 'relief',
      label: 'Swirl',
      odds: { alien: 3 },
      takes: { in: 'relief' },
      values: { strength: [0.07, 0.16], frequency: [1.5, 3.5], octaves: [1, 2] },
    },
  ],
  margin: ({ strength }) => strength,
  marginSamples: 1024,
  move({ at, params: { strength, frequency, octaves }, seed }) {
    'use float64';
    const nudge = 0.02 / frequency;
    const noise = (point: Point): number => perlinAt(point, { frequency, octaves, gain: 0.4 }, seed);
    let { x, y } = at;
    for (let step = 0; step < STEPS; step++) {
      // Bridson, Hourihan and Nordenstam 2007: the flow runs along the contours of a noise.
      const here = noise({ x, y });
      const across = (noise(moved({ x, y }, 0, nudge)) - here) * 16;
      const down = (here - noise(moved({ x, y }, nudge, 0))) * 16;
      const stride = strength / STEPS / Math.max(1, hypot(across, down));
      x = float32(x + across * stride);
      y = float32(y + down * stride);
    }
    return { x, y };
  },
});
