'use float64';
import { definePoint, field } from '../../src/graph/definition.ts';
import { bearing, choice, length } from '../../src/graph/params.ts';
import { bearingOf, clamp, hypot } from '../../src/kernels/math/scalar.ts';
import { CENTRE, relativeTo, turnedTo } from '../placing.ts';
import { PROFILE, PROFILES } from './_profile.ts';

/** From a point in units of the size, with y towards the direction. */
const KINDS = {
  linear: (_x: number, y: number): number => 0.5 + y,
  mirrored: (_x: number, y: number): number => 1 - 2 * Math.abs(y),
  radial: (x: number, y: number): number => 1 - 2 * hypot(x, y),
  angular: (x: number, y: number): number => 1 - Math.abs(bearingOf(x, -y)) / 180,
};

export default definePoint({
  type: 'shape.gradient',
  label: 'Gradient',
  family: 'shape',
  help: 'A slope from 0 to 1 across the world. Add it to tilt a terrain towards a coast, or use it to blend two.',
  keywords: ['ramp', 'slope', 'tilt', 'linear', 'radial'],
  inputs: {},
  outputs: { out: field('Out', 'The slope, within 0 to 1.') },
  params: {
    kind: choice({
      label: 'Kind',
      help: 'Linear rises in one direction, mirrored from both sides to a line, radial from all sides to a point, and angular in a sweep around the middle.',
      default: 'linear',
      options: { linear: 'Linear', mirrored: 'Mirrored', radial: 'Radial', angular: 'Angular' },
    }),
    profile: { ...PROFILE, default: 'linear' as const },
    direction: bearing('Direction', 0, 'The direction that it rises in, clockwise from north.'),
    size: length('Size', 1, 'How far it spans. Lowering it makes it steeper.', [0.02, 2]),
    ...CENTRE,
  },
  breeding: [
    {
      gives: 'region',
      label: 'One side',
      odds: { any: 1, coast: 4 },
      values: { profile: 'smooth', direction: [0, 360], size: [0.6, 1.2], x: [0.4, 0.6], y: [0.4, 0.6] },
    },
  ],
  evaluate({ at, params }) {
    const { x, y } = turnedTo(relativeTo(at, params, params.size), params.direction);
    return { out: PROFILES[params.profile](clamp(KINDS[params.kind](x, y), 0, 1)) };
  },
});
