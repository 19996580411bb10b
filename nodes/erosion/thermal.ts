import { defineWorld } from '../../src/graph/definition.ts';
import { incline, integer, length } from '../../src/graph/params.ts';
import { erodeThermally } from '../../src/kernels/erosion/thermal.ts';
import { amountMask, difference, slopeInHeights } from '../changes.ts';
import { coarsestFor, DEPOSITS, ERODED, EROSION, EROSION_GRID, EROSION_MASK, WEAR } from './_shared.ts';

export default defineWorld({
  type: 'erosion.thermal',
  label: 'Thermal erosion',
  help: 'Crumbles slopes that are steeper than the talus angle, and piles the loose rock (scree) below them. No material is lost.',
  keywords: ['rockfall', 'talus', 'scree', 'weathering', 'erode'],
  ...EROSION,
  outputs: { out: ERODED, wear: WEAR, deposits: DEPOSITS },
  params: {
    talus: incline(
      'Talus angle',
      33,
      'The slope at which loose rock comes to rest. Lowering it moves more, and further.',
      [5, 60],
    ),
    size: length(
      'Reach',
      0.06,
      'About how far rock slides. Lowering it leaves the tall cliffs standing.',
      [0.005, 0.4],
      [0.002, 1],
    ),
    steps: integer(
      'Iterations',
      40,
      'How long rock slides. Raising it brings slopes closer to the talus angle.',
      [0, 200],
      [0, 1000],
    ),
    mask: EROSION_MASK,
    grid: EROSION_GRID,
  },
  *build({ inputs, params, world }) {
    const settings = {
      ...params,
      talus: slopeInHeights(params.talus, world),
      coarsest: coarsestFor(params.size, 3.84),
    };
    const change = difference(yield* erodeThermally(inputs.in, settings), inputs.in);
    return { change, wear: amountMask(change, -1), deposits: amountMask(change, 1) };
  },
});
