import { defineJob } from '../../engine/job.ts';
import { isFailure, portOf, type Failure, type Source } from '../../engine/plan.ts';
import { quantise } from '../../formats/levels.ts';
import { packStrips, rowsOfLevels, rowsOfPicture, STRIP_ROWS, type Strip } from '../../formats/png-writer.ts';
import type { HeightRange } from '../../formats/surface.ts';
import { PORT_TYPES } from '../../graph/port-types.ts';
import { pixelsOf } from '../../kernels/colour/rgb.ts';
import { extent } from '../../kernels/math/arithmetic.ts';
import { asPart } from '../../kernels/runtime/coroutine.ts';
import type { Area } from '../../kernels/sampling/area.ts';

interface Band {
  source: Source;
  area: Area;
  /** The heights that become 0 and 65535. */
  range: HeightRange;
}

export interface PackedBand {
  strips: Strip[];
  extent: [min: number, max: number];
  /** How many samples were clipped. */
  outside: number;
}

/** The share of the time that sampling is taken to need. */
const SAMPLING = 0.6;

/** Samples a band and packs it as strips of a PNG, so that its samples never leave the worker. */
export default defineJob<Band, PackedBand | Failure>({
  name: 'png-band',
  *run({ source, area, range }, { evaluator, prepared, registry }) {
    const { width } = area;
    const data = new Float32Array(width * area.height);
    const failure = yield* asPart(0, SAMPLING, evaluator.render(prepared, source, { area, data }));
    if (failure) return failure;
    const type = PORT_TYPES[portOf(prepared.plan, source, registry)?.type ?? 'field'];
    const band: PackedBand = { strips: [], extent: extent(data), outside: 0 };
    for (let at = 0; at < data.length; at += STRIP_ROWS * width) {
      yield SAMPLING + ((1 - SAMPLING) * at) / data.length;
      const samples = data.subarray(at, at + STRIP_ROWS * width);
      const colours = type.colours?.(samples);
      if (colours) {
        band.strips.push(...packStrips(rowsOfPicture({ width, pixels: pixelsOf(colours) })));
      } else {
        const { levels, outside } = quantise(samples, range);
        band.strips.push(...packStrips(rowsOfLevels(width, levels)));
        band.outside += outside;
      }
    }
    return band;
  },
  transfer: (result) => (isFailure(result) ? [] : result.strips.map(({ bytes }) => bytes)),
});
