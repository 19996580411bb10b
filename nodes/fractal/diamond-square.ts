import { defineWorld, field } from '../../src/graph/definition.ts';
import { gridParam, integer, number, SEED, type NumberParam } from '../../src/graph/params.ts';
import { diamondSquare, grainBelow } from '../../src/kernels/noise/diamond-square.ts';
import { withGrain } from '../../src/kernels/noise/grain.ts';
import { gridAt } from '../../src/kernels/sampling/catmull-rom.ts';

function corner(label: string): NumberParam {
  const help = 'The height of this corner. Raising it tilts the land up towards it.';
  return number({ label, help, default: 0.5, limits: [-1e6, 1e6], slider: [0, 1] });
}

function levelsOf(grid: number): number {
  return 32 - Math.clz32(grid - 2);
}

export default defineWorld({
  type: 'fractal.diamond-square',
  version: 2,
  label: 'Diamond-square',
  family: 'fractal',
  help: 'Craggy land from four corner heights, made by randomly displacing the midpoints of ever smaller squares.',
  keywords: ['midpoint displacement', 'plasma'],
  inputs: {},
  outputs: { out: field('Out', 'The terrain.') },
  params: {
    roughness: number({
      label: 'Roughness',
      help: 'The largest displacement, up or down, in the first iteration. Raising it makes all relief taller.',
      default: 0.3,
      limits: [0, 1e6],
      slider: [0, 1],
    }),
    decay: number({
      label: 'Decay',
      help: 'How fast the displacement shrinks: each iteration multiplies it by 2^−Decay, so 1 halves it. Raising it makes the ground smoother.',
      default: 1,
      limits: [0, 4],
      slider: [0.3, 1.5],
    }),
    iterations: integer(
      'Iterations',
      14,
      'How many subdivisions are displaced. Raising it adds finer detail: 13 reach a resolution of 8193. Those finer than Grid are noise of the same roughness.',
      [0, 16],
      [0, 16],
    ),
    northWest: corner('North-west'),
    northEast: corner('North-east'),
    southWest: corner('South-west'),
    southEast: corner('South-east'),
    grid: gridParam(
      1025,
      'The resolution of the subdivision, rounded up to 2^n + 1. Raising it subdivides further before noise takes over, without moving the large forms.',
    ),
    seed: SEED,
  },
  *build({ params, seed }) {
    const { northWest, northEast, southWest, southEast } = params;
    const levels = levelsOf(params.grid);
    return {
      grain: grainBelow({ ...params, levels }),
      heights: yield* diamondSquare({
        ...params,
        levels,
        corners: [northWest, northEast, southWest, southEast],
        seed,
      }),
    };
  },
  keepsDetail: false,
  sample({ at, seed }, { heights, grain }) {
    'use float64';
    return { out: withGrain(gridAt(heights, at), at, grain, seed) };
  },
});
