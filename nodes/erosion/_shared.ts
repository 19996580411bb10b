import { field, mask } from '../../src/graph/definition.ts';
import { fraction, maskParam } from '../../src/graph/params.ts';
import { coverOf } from '../../src/kernels/erosion/cover.ts';
import { calculate } from '../../src/kernels/math/arithmetic.ts';
import type { Coroutine } from '../../src/kernels/runtime/coroutine.ts';
import { amountMask, difference, simulationGrid } from '../changes.ts';
import { erodedAt, erodedState, type Eroded, type Simulated } from './_amplify.ts';

export const EROSION = {
  family: 'erosion',
  inputs: { in: field('In', 'The terrain to erode.') },
  keepsDetail: true,
  drafts: true,
  sample: erodedAt,
};

export const ERODED = field('Out', 'The eroded terrain.');
export const FLOW = mask('Flow', 'How much water passes, from trickles at 0 to the largest rivers near 1.');
export const WEAR = mask('Wear', 'Where material was eroded away.');
export const DEPOSITS = mask('Deposits', 'Where sediment was deposited.');
export const ROCK = mask('Rock', 'Steep, bare ground, with edges that stay crisp at any zoom.');

export const EROSION_MASK = maskParam('Where it erodes. At 0 the terrain stays as it is.');
export const HARDNESS = {
  ...fraction(
    'Hardness',
    0.5,
    'How well the rock resists. Raising it leaves the ground higher, steeper and more craggy; at 1 it does not erode.',
  ),
  wire: 'optional',
} as const;
export const RAINFALL = {
  ...fraction(
    'Rainfall',
    1,
    'Where the rain falls. Lowering it leaves fewer and shallower valleys, but rivers from wetter ground still cut through.',
  ),
  wire: 'optional',
} as const;
export const EROSION_GRID = simulationGrid(
  513,
  'The resolution of the simulation. Raising it adds finer detail and keeps the large forms in place.',
);

/** The side of the coarsest level on which features of this size are so many cells across. */
export function coarsestFor(size: number, cells: number): number {
  return Math.max(9, Math.round(cells / size) + 1);
}

/** The state of a process that wears and buries some of the terrain, and leaves the rest as it is. */
export function* reworkedState(
  terrain: Float32Array,
  heights: Float32Array,
  wraps: boolean,
  streams?: Simulated['streams'],
): Coroutine<Eroded> {
  const change = difference(heights, terrain);
  const cover = yield* coverOf(terrain, change, wraps);
  return erodedState({ heights, change, ...cover, deposits: amountMask(change, 1), streams, wraps });
}

/** Far beyond any terrain, and small enough that a simulation's sums and squares stay finite. */
const HIGHEST = 1e9;

export function bounded(terrain: Float32Array): Float32Array {
  const heights = new Float32Array(terrain.length);
  calculate('clamp', heights, terrain, -HIGHEST, HIGHEST);
  return heights;
}
