import { defineWorld } from '../../src/graph/definition.ts';
import type { Raster } from '../../src/kernels/sampling/area.ts';
import { rasterAt } from '../../src/kernels/sampling/catmull-rom.ts';
import { resample } from '../../src/kernels/sampling/resample.ts';
import { mapSampler } from '../import/_placement.ts';
import heightmap from '../import/heightmap.ts';

function rasterOf(data: Float32Array, width: number): Raster {
  'use float64';
  const height = Math.round(data.length / width);
  return { area: { spacing: 1, phaseX: 0, phaseY: 0, left: 0, top: 0, width, height }, data };
}

export default defineWorld({
  ...heightmap.spec,
  version: 1,
  superseded: {
    changes:
      "Enlarging no longer digs a moat under a cliff or raises a lip on it. The file's own samples stay as they are.",
  },
  ...mapSampler(
    (data, width, at) => {
      'use float64';
      return rasterAt(rasterOf(data, width), at);
    },
    (out, data, width, at) => resample(out, rasterOf(data, width), at),
  ),
});
