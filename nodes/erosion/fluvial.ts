import { defineWorld } from '../../src/graph/definition.ts';
import { fraction, incline, length, number, SEED } from '../../src/graph/params.ts';
import { erodeFluvially } from '../../src/kernels/erosion/fluvial.ts';
import { calculate } from '../../src/kernels/math/arithmetic.ts';
import { flowScale } from '../../src/kernels/water/flow.ts';
import { amountMask, difference, slopeInHeights } from '../changes.ts';
import { coarsestFor, DEPOSITS, ERODED, EROSION, EROSION_GRID, EROSION_MASK, FLOW, WEAR } from './_shared.ts';

export default defineWorld({
  type: 'erosion.fluvial',
  label: 'River erosion',
  help: 'Simulates rivers cutting into rising land, which gives branching valleys and sharp ridges. Closed basins are filled or drained.',
  keywords: ['fluvial', 'stream power', 'valleys', 'drainage', 'erode'],
  ...EROSION,
  outputs: { out: ERODED, flow: FLOW, wear: WEAR, deposits: DEPOSITS },
  params: {
    strength: number({
      label: 'Strength',
      help: 'How long the rivers cut. Raising it takes valleys further into the high ground.',
      default: 1,
      limits: [0, 10],
      slider: [0, 3],
    }),
    uplift: number({
      label: 'Uplift',
      help: 'How fast the high ground rises while the rivers cut. Raising it gives taller, steeper ridges.',
      default: 0.5,
      limits: [0, 10],
      slider: [0, 1.5],
    }),
    size: length(
      'Valley size',
      0.125,
      'The spacing of the main valleys. Raising it gives fewer and broader ones.',
      [0.03, 0.4],
      [0.02, 1],
    ),
    gullies: number({
      label: 'Gullies',
      help: 'How deep small streams cut, relative to large ones. Raising it furrows the slopes.',
      default: 0.8,
      limits: [0, 1.5],
      slider: [0.2, 1.2],
    }),
    diffusion: fraction(
      'Soil creep',
      0.2,
      'How much soil creeps downhill and smooths the slopes. Raising it rounds the ridges, as in old, damp hills.',
    ),
    talus: incline(
      'Steepest slope',
      45,
      'Slopes steeper than this collapse. Lowering it widens the valleys.',
      [15, 80],
    ),
    sediment: fraction('Sediment', 0.4, 'Raising it gives the large valleys wide, flat floors.'),
    variation: fraction(
      'Rock variation',
      0.5,
      'How much the hardness of the rock varies. Raising it makes slopes more broken.',
    ),
    mask: EROSION_MASK,
    grid: EROSION_GRID,
    seed: SEED,
  },
  *build({ inputs, params, seed, world }) {
    const talus = slopeInHeights(params.talus, world);
    const settings = {
      ...params,
      coarsest: coarsestFor(params.size, 8),
      talus,
      seaLevel: world.seaLevel,
      seed,
    };
    const { heights, areas, deposits } = yield* erodeFluvially(inputs.in, settings);
    const change = difference(heights, inputs.in);
    calculate('multiply', deposits, deposits, params.mask);
    return {
      change,
      flow: flowScale(areas),
      wear: amountMask(change, -1),
      deposits: amountMask(deposits, 1),
    };
  },
});
