import { field } from '../../src/graph/definition.ts';
import type { World } from '../../src/graph/document.ts';
import { length } from '../../src/graph/params.ts';
import { calculate } from '../../src/kernels/math/arithmetic.ts';
import type { Coroutine } from '../../src/kernels/runtime/coroutine.ts';
import { mapFlow, type FlowMap } from '../../src/kernels/water/flow-map.ts';
import { simulationGrid, TILEABLE } from '../changes.ts';

export const WATER_GRID = simulationGrid(
  513,
  'The resolution at which water flow is traced. Raising it finds smaller streams and hollows.',
);

export const STANDING_WATER = {
  family: 'water',
  inputs: { in: field('In', 'The terrain.') },
  keepsDetail: true,
  drafts: true,
};

/** `out` holds the water's height. Raises it to the terrain where that is higher, and gives the water's depth. */
export function flood(out: Float32Array, depths: Float32Array, terrain: Float32Array): void {
  calculate('maximum', out, out, terrain);
  calculate('subtract', depths, out, terrain);
}

/** Metres of depth over which a shore fades in. */
const SHALLOWS = 0.5;

export function maskWater(water: Float32Array, depths: Float32Array, world: World): void {
  calculate('multiply', water, depths, world.height / SHALLOWS);
  calculate('clamp', water, water, 0, 1);
}

export const FLOW_PARAMS = {
  width: length(
    'Stream width',
    0.002,
    'The width of a small stream. Rivers are wider, and rills narrower. Streams break up in a map whose samples lie further apart than this.',
    [0.0002, 0.01],
    [0, 0.02],
  ),
  tileable: TILEABLE,
  grid: WATER_GRID,
};

export function* flowOf({
  inputs,
  params: { width, tileable },
  world: { seaLevel },
}: {
  inputs: { in: Float32Array };
  params: { width: number; tileable: string };
  world: World;
}): Coroutine<{ flow: FlowMap }> {
  return { flow: yield* mapFlow(inputs.in, { width, seaLevel, wraps: tileable === 'yes' }) };
}
