import type { Area } from '../kernels/sampling/area.ts';
import type { Samples } from './bands.ts';
import { defineJob } from './job.ts';
import { isFailure, type Failure, type Source } from './plan.ts';

interface Piece {
  source: Source;
  area: Area;
  /** Large enough to be filled: fresh memory costs as much as cheap noise does. */
  spare?: ArrayBuffer;
}

/** Samples an area, after building the world nodes that the plan lacks. */
export default defineJob<Piece, Samples | Failure>({
  name: 'render',
  *run({ source, area, spare }, { evaluator, prepared }) {
    const length = area.width * area.height;
    const data = spare ? new Float32Array(spare, 0, length) : new Float32Array(length);
    return (yield* evaluator.buildAndRender(prepared, source, { area, data })) ?? data;
  },
  transfer: (result) => (isFailure(result) ? [] : [result]),
});
