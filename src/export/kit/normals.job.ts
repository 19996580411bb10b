// A normal map of exported heights, for ground that is otherwise flat.
import { defineJob } from '../../engine/job.ts';
import type { Bytes } from '../../formats/bytes.ts';
import type { Heightmap } from '../../kernels/sampling/heightmap.ts';

interface Request {
  /** With one more sample on every side, so that tiles agree along their edges. */
  ground: Heightmap;
  /** The slope of a rise of 1 from one sample to the next. */
  steepness: number;
  greenSouth: boolean;
}

/** East in red, north or south in green, and up in blue; from central differences. */
export default defineJob<Request, Bytes>({
  name: 'normals',
  *run({ ground: { width, height, data }, steepness, greenSouth }) {
    const samples = new Uint8Array(3 * (width - 2) * (height - 2));
    for (let row = 1, to = 0; row < height - 1; row++) {
      for (let at = row * width + 1; at < (row + 1) * width - 1; at++) {
        const east = ((data[at + 1] - data[at - 1]) * steepness) / 2;
        const south = ((data[at + width] - data[at - width]) * steepness) / 2;
        const up = 127.5 / Math.sqrt(1 + east * east + south * south);
        // 127.5 is the middle, and the other half rounds.
        samples[to++] = 128 - east * up;
        samples[to++] = 128 + (greenSouth ? -south : south) * up;
        samples[to++] = 128 + up;
      }
      yield row / height;
    }
    return samples;
  },
  transfer: (samples) => [samples],
});
