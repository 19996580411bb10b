import { defineWorld } from '../../src/graph/definition.ts';
import { erodeThermally } from '../../src/kernels/superseded/thermal.ts';
import { amountMask, changesTerrain, difference, slopeInHeights } from '../changes.ts';
import { coarsestFor, DEPOSITS, ERODED, WEAR } from '../erosion/_shared.ts';
import thermal from '../erosion/thermal.ts';
import { declarationOf } from './_world.ts';

const { talus, size, steps, mask, grid } = thermal.spec.params;

export default defineWorld({
  ...declarationOf<typeof thermal.spec, never>(thermal.spec),
  version: 1,
  superseded: {
    changes:
      'Stays crisp at any resolution, with ribs of rock above smooth scree, and can wrap. The creases of buried ground are gone.',
  },
  outputs: { out: ERODED, wear: WEAR, deposits: DEPOSITS },
  params: { talus, size, steps, mask, grid },
  *build({ inputs, params, world }) {
    const settings = {
      ...params,
      talus: slopeInHeights(params.talus, world),
      coarsest: coarsestFor(params.size, 3.84),
    };
    const change = difference(yield* erodeThermally(inputs.in, settings), inputs.in);
    return { change, masks: { wear: amountMask(change, -1), deposits: amountMask(change, 1) } };
  },
  ...changesTerrain('wear', 'deposits'),
});
