import { defineWorld } from '../../src/graph/definition.ts';
import type { World } from '../../src/graph/document.ts';
import { hiddenSky, skyViewFactor } from '../../src/kernels/measures/horizon.ts';
import { each, runDescription } from '../../src/kernels/runtime/run.ts';
import { worldBoundedAt } from '../../src/kernels/sampling/bounded.ts';
import { resampleWorldBounded } from '../../src/kernels/sampling/resample-bounded.ts';
import { simulationGrid } from '../changes.ts';
import { MASK, rangeParams, UNIT_RANGE, withinRange, type RangeParams } from './_range.ts';

/** From the grid's view factor and terrain at a position, and the true height there. */
function selected(
  { sky, terrain, height }: Record<'sky' | 'terrain' | 'height', number>,
  params: RangeParams & { grid: number },
  world: World,
): number {
  'use float64';
  const sunk = (world.height / world.size) * (params.grid - 1) * (terrain - height);
  return withinRange(hiddenSky(sky, sunk), params, UNIT_RANGE);
}

export default defineWorld({
  type: 'mask.occlusion',
  version: 2,
  label: 'Occlusion mask',
  help: 'Selects the ground by ambient occlusion, or how much of the sky is hidden from it: sheltered crevices, or open peaks.',
  keywords: ['ambient', 'ao', 'shelter', 'cavity', 'select'],
  ...MASK,
  params: {
    ...rangeParams('fraction of hidden sky', [0.15, 1, 0.2], UNIT_RANGE),
    grid: simulationGrid(
      513,
      'The resolution at which occlusion is computed. Crevices narrower than a cell are judged by their depth alone, so raising it makes them more exact.',
    ),
  },
  *build({ inputs, world }) {
    return { sky: yield* skyViewFactor(inputs.in, world.height / world.size), terrain: inputs.in.slice() };
  },
  keepsDetail: true,
  drafts: true,
  sample({ at, inputs, params, world }, state) {
    'use float64';
    const [sky, terrain] = [worldBoundedAt(state.sky, at), worldBoundedAt(state.terrain, at)];
    return { out: selected({ sky, terrain, height: inputs.in }, params, world) };
  },
  fillBatch({ outputs: { out }, inputs, at, params, world }, state) {
    const coarse = new Float32Array(out.length);
    resampleWorldBounded(out, state.sky, at);
    resampleWorldBounded(coarse, state.terrain, at);
    runDescription(
      selected,
      out,
      { sky: each(out), terrain: each(coarse), height: each(inputs.in) },
      params,
      world,
    );
  },
});
