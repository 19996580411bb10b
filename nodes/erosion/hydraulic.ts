import { defineWorld } from '../../src/graph/definition.ts';
import { fraction, length, number, SEED } from '../../src/graph/params.ts';
import { erodeByDroplets } from '../../src/kernels/erosion/droplets.ts';
import { asPart } from '../../src/kernels/runtime/coroutine.ts';
import { valueAt } from '../../src/kernels/sampling/field.ts';
import { accumulateFlow, flowScale } from '../../src/kernels/water/flow.ts';
import { amountMask, difference } from '../changes.ts';
import { coarsestFor, DEPOSITS, ERODED, EROSION, EROSION_GRID, EROSION_MASK, FLOW, WEAR } from './_shared.ts';

export default defineWorld({
  type: 'erosion.hydraulic',
  label: 'Hydraulic erosion',
  help: 'Simulates raindrops carrying soil downhill, which cuts gullies into slopes and leaves fans of sediment below them.',
  keywords: ['rain erosion', 'droplets', 'gullies', 'sediment', 'erode'],
  ...EROSION,
  outputs: { out: ERODED, flow: FLOW, wear: WEAR, deposits: DEPOSITS },
  params: {
    rain: number({
      label: 'Rain',
      help: 'Raindrops per cell of the grid. Raising it erodes more, and takes longer.',
      default: 0.3,
      limits: [0, 4],
      slider: [0, 2],
    }),
    size: length(
      'Gully size',
      0.03,
      'The spacing of the largest gullies. Raising it reshapes whole slopes.',
      [0.008, 0.12],
      [0.004, 1],
    ),
    capacity: number({
      label: 'Capacity',
      help: 'How much sediment a drop can carry. Raising it cuts deeper and builds larger fans.',
      default: 1.5,
      limits: [0, 16],
      slider: [0, 6],
    }),
    softness: fraction(
      'Softness',
      0.15,
      'How readily the ground gives way. Raising it starts the gullies higher up.',
    ),
    settling: fraction(
      'Settling',
      0.15,
      'How quickly a drop deposits its sediment where the ground levels out. Raising it gives shorter, steeper fans.',
    ),
    inertia: fraction(
      'Inertia',
      0.3,
      'How much a drop keeps its course. Raising it gives straighter gullies.',
    ),
    mask: EROSION_MASK,
    grid: EROSION_GRID,
    seed: SEED,
  },
  *build({ inputs, params, seed, world: { seaLevel } }) {
    const settings = {
      ...params,
      coarsest: coarsestFor(params.size, 3.84),
      wear: params.softness,
      seaLevel,
      seed,
    };
    const heights = yield* asPart(0, 0.85, erodeByDroplets(inputs.in, settings));
    const change = difference(heights, inputs.in);
    // Smoothing spreads the change a little beyond where the drops were let work.
    if (params.mask !== 1)
      for (let at = 0; at < change.length; at++) change[at] *= Math.min(1, 8 * valueAt(params.mask, at));
    const flow = flowScale(yield* asPart(0.85, 1, accumulateFlow(heights, seaLevel)));
    return { change, flow, wear: amountMask(change, -1), deposits: amountMask(change, 1) };
  },
});
