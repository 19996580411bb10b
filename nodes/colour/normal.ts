import { colour, defineProbe, field } from '../../src/graph/definition.ts';
import { choice, number } from '../../src/graph/params.ts';
import { rgb } from '../../src/kernels/colour/rgb.ts';
import { hypot } from '../../src/kernels/math/scalar.ts';
import { DETAIL, gradientOf, sampleSpacing } from '../slopes.ts';

export default defineProbe({
  type: 'colour.normal',
  label: 'Normal map',
  family: 'colour',
  help: 'A normal map of the terrain, for lighting a low-poly mesh with full detail.',
  keywords: ['normals', 'bump', 'tangent', 'color'],
  inputs: { in: field('In', 'The terrain.') },
  outputs: {
    out: { ...colour('Out', 'East in red, north or south in green, and up in blue.'), encodes: 'normals' },
  },
  params: {
    green: choice({
      label: 'Green points',
      help: 'North for Unity, Godot and Blender (OpenGL), and south for Unreal (DirectX).',
      default: 'north',
      options: { north: 'North', south: 'South' },
      practical: true,
    }),
    strength: number({
      label: 'Strength',
      help: 'At 1 the slopes are true to the world. Raising it exaggerates them.',
      default: 1,
      limits: [0, 100],
      slider: [0, 4],
    }),
    detail: {
      ...DETAIL,
      help: 'The heightmap resolution at which slopes are measured. Set it to the resolution that you export.',
    },
  },
  offset: sampleSpacing,
  probe({ around, params: { green, strength, detail }, world }) {
    'use float64';
    const [east, south] = gradientOf(around, detail, world);
    const up = 127.5 / hypot(1, strength * hypot(east, south));
    const sign = green === 'north' ? 1 : -1;
    return { out: rgb(127.5 - strength * east * up, 127.5 + sign * strength * south * up, 127.5 + up) };
  },
});
