import { field } from '../../src/graph/definition.ts';
import type { World } from '../../src/graph/document.ts';
import { length } from '../../src/graph/params.ts';
import { greatest, multiply, saturate, subtract } from '../../src/kernels/math/operators.ts';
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

/** Metres of depth over which a shore fades in. */
const SHALLOWS = 0.5;

/** The terrain under water that stands at `level`. */
export function flooded(
  terrain: number,
  level: number,
  world: World,
): Record<'out' | 'depth' | 'water', number> {
  'use float64';
  const out = greatest(level, terrain);
  const depth = subtract(out, terrain);
  return { out, depth, water: saturate(multiply(depth, world.height / SHALLOWS)) };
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
