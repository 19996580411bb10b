import { defineJob } from '../../engine/job.ts';
import { packStrips, STRIP_ROWS, type Rows, type Strip } from '../../formats/png-writer.ts';
import type { Coroutine } from '../../kernels/runtime/coroutine.ts';

/** Filters and deflates some rows of a PNG. */
export default defineJob({
  name: 'png-pack',
  *run(rows: Rows): Coroutine<Strip[]> {
    const count = Math.ceil(rows.samples.length / (STRIP_ROWS * rows.width * rows.pixelBytes));
    const strips: Strip[] = [];
    for (const strip of packStrips(rows)) yield strips.push(strip) / count;
    return strips;
  },
  transfer: (strips) => strips.map(({ bytes }) => bytes),
});
