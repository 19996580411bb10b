import { defineWorld, field } from '../../src/graph/definition.ts';
import { gridParam, number, SEED, type NumberParam } from '../../src/graph/params.ts';
import { diamondSquare } from '../../src/kernels/noise/diamond-square.ts';
import { resampleWorld } from '../../src/kernels/sampling/resample.ts';

function corner(label: string): NumberParam {
  const help = 'The height of this corner. Raising it tilts the land up towards it.';
  return number({ label, help, default: 0.5, limits: [-1e6, 1e6], slider: [0, 1] });
}

export default defineWorld({
  type: 'fractal.diamond-square',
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
    iterations: number({
      label: 'Iterations',
      help: 'How many subdivisions are displaced. Raising it adds finer detail, up to what Grid can hold: 10 iterations at 1025.',
      default: 12,
      limits: [0, 12],
      slider: [0, 12],
      integer: true,
    }),
    northWest: corner('North-west'),
    northEast: corner('North-east'),
    southWest: corner('South-west'),
    southEast: corner('South-east'),
    grid: gridParam(
      1025,
      'The resolution, rounded up to 2^n + 1. Raising it adds detail without moving the large forms.',
    ),
    seed: SEED,
  },
  *build({ params, seed }) {
    const levels = 32 - Math.clz32(params.grid - 2);
    const { northWest, northEast, southWest, southEast } = params;
    return {
      heights: yield* diamondSquare({
        ...params,
        levels,
        corners: [northWest, northEast, southWest, southEast],
        seed,
      }),
    };
  },
  keepsDetail: false,
  sample({ outputs, at }, { heights }) {
    resampleWorld(outputs.out, heights, at);
  },
});
