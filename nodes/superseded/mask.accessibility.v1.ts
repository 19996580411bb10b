import { defineWorld } from '../../src/graph/definition.ts';
import { sampleMask } from '../changes.ts';
import accessibility from '../mask/accessibility.ts';

export default defineWorld({
  ...accessibility.spec,
  version: 1,
  superseded: { changes: 'The area has a sharp, smooth edge at any zoom, in place of blurred stairs.' },
  build(context) {
    const { margins, note } = accessibility.spec.build(context) as { margins: Float32Array; note: string };
    return { margins: margins.map((margin) => Number(margin > 0)), note };
  },
  fillBatch: ({ outputs, at }, { margins: area }) => sampleMask(outputs.out, area, at),
});
