import { defineWorld } from '../../src/graph/definition.ts';
import type { Positions } from '../../src/kernels/sampling/field.ts';
import { resample } from '../../src/kernels/sampling/resample.ts';
import { sampleMap } from '../import/_placement.ts';
import heightmap from '../import/heightmap.ts';

function catmullRom(out: Float32Array, data: Float32Array, width: number, at: Positions): void {
  const area = { spacing: 1, phaseX: 0, phaseY: 0, left: 0, top: 0, width, height: data.length / width };
  resample(out, { area, data }, at);
}

export default defineWorld({
  ...heightmap.spec,
  version: 1,
  superseded: {
    changes:
      "Enlarging no longer digs a moat under a cliff or raises a lip on it. The file's own samples stay as they are.",
  },
  fillBatch: (batch, map) => sampleMap(batch, map, catmullRom),
});
