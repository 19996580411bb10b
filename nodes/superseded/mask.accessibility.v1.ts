import { defineWorld } from '../../src/graph/definition.ts';
import { GIVES_SHARES } from '../grids.ts';
import accessibility from '../mask/accessibility.ts';
import { declarationOf } from './_world.ts';

export default defineWorld({
  ...declarationOf<typeof accessibility.spec, never>(accessibility.spec),
  version: 1,
  superseded: { changes: 'The area has a sharp, smooth edge at any zoom, in place of blurred stairs.' },
  build(context) {
    const { margins, note } = accessibility.spec.build(context) as { margins: Float32Array; note: string };
    return { shares: margins.map((margin) => Number(margin > 0)), note };
  },
  ...GIVES_SHARES,
});
