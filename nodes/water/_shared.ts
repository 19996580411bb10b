import { field } from '../../src/graph/definition.ts';
import type { World } from '../../src/graph/document.ts';
import { calculate } from '../../src/kernels/math/arithmetic.ts';
import type { Coroutine } from '../../src/kernels/runtime/coroutine.ts';
import type { Positions } from '../../src/kernels/sampling/field.ts';
import { accumulateFlow, flowScale } from '../../src/kernels/water/flow.ts';
import { sampleLevels } from '../../src/kernels/water/lakes.ts';
import { simulationGrid } from '../changes.ts';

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

/** Raises the terrain to the water's level, and gives how far it was raised. */
export function flood(
  out: Float32Array,
  depths: Float32Array,
  terrain: Float32Array,
  levels: Float32Array,
  at: Positions,
): void {
  sampleLevels(out, levels, at);
  calculate('maximum', out, out, terrain);
  calculate('subtract', depths, out, terrain);
}

export function* flowOf({
  inputs,
  world,
}: {
  inputs: { in: Float32Array };
  world: World;
}): Coroutine<{ flow: Float32Array }> {
  return { flow: flowScale(yield* accumulateFlow(inputs.in, world.seaLevel)) };
}
