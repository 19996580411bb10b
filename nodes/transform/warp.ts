import { defineWarp, field } from '../../src/graph/definition.ts';
import { number, operand } from '../../src/graph/params.ts';
import { displace } from '../../src/kernels/math/operators.ts';

export default defineWarp({
  type: 'transform.warp',
  label: 'Warp',
  family: 'transform',
  help: 'Domain warp: pushes a terrain sideways by two other inputs, usually noises, which bends ridges and coasts.',
  keywords: ['distort', 'displace', 'domain', 'twist'],
  inputs: { in: field('In', 'The terrain to bend.') },
  outputs: { out: field('Out', 'The bent terrain.') },
  params: {
    x: {
      ...operand(
        'X',
        0.5,
        'Above 0.5 the terrain moves west, below it east. It is clamped to 0 to 1.',
        [0, 1],
      ),
      limits: [0, 1],
    },
    y: {
      ...operand(
        'Y',
        0.5,
        'Above 0.5 the terrain moves north, below it south. It is clamped to 0 to 1.',
        [0, 1],
      ),
      limits: [0, 1],
    },
    strength: number({
      label: 'Strength',
      help: 'How far the terrain moves where X or Y is 0 or 1. Raising it bends shapes further.',
      default: 0.1,
      limits: [0, 1],
      slider: [0, 0.5],
      unit: 'of width',
    }),
  },
  breeding: [
    {
      gives: 'relief',
      odds: { any: 0.4, alien: 1 },
      takes: { in: 'relief', x: 'region' },
      values: { strength: [0.08, 0.2] },
    },
  ],
  margin: ({ strength }) => strength,
  marginSamples: 1024,
  move({ at, params: { x, y, strength } }) {
    'use float64';
    return { x: displace(at.x, x, strength), y: displace(at.y, y, strength) };
  },
});
