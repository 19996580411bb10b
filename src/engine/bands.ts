// Shares one render among threads, as bands of rows. Without shared memory, each band is copied into the result.
import type { Area } from '../kernels/sampling/area.ts';
import type { Control } from './control.ts';
import { inLanes } from './lanes.ts';

export type Samples = Float32Array<ArrayBuffer>;

/** Renders a band, into `spare` if there is one, and calls `meanwhile` once the worker has its order. */
export type RenderBand = (
  band: Area,
  control: Control,
  spare?: ArrayBuffer,
  meanwhile?: () => void,
) => Promise<Samples>;

/** Buffers that bands came back in, kept because fresh memory costs as much as cheap noise does. */
const spares: ArrayBuffer[] = [];
export const MOST_SPARE_BYTES = 32 * 1024 * 1024;

function keepSpare(buffer: ArrayBuffer): void {
  spares.push(buffer);
  while (spares.reduce((sum, spare) => sum + spare.byteLength, 0) > MOST_SPARE_BYTES) spares.shift();
}

function takeSpare(bytes: number): ArrayBuffer | undefined {
  const index = spares.findLastIndex(({ byteLength }) => byteLength >= bytes);
  return index < 0 ? undefined : spares.splice(index, 1)[0];
}

/**
 * Tall bands first, which need few messages, then low ones, so that the threads finish together.
 * All but the last have a multiple of `step` rows, and none has more than `mostBlocks` blocks.
 */
export function cutBands(area: Area, blockRows: number, threads: number, step = 1, mostBlocks = 3): Area[] {
  const wanted = Math.max(32, Math.min(blockRows, Math.ceil(area.height / threads)));
  const least = step * Math.ceil(wanted / step);
  const bands: Area[] = [];
  for (let top = 0; top < area.height; top += bands[bands.length - 1].height) {
    const remaining = area.height - top;
    const blocks = Math.max(1, Math.min(mostBlocks, Math.floor(remaining / (2 * threads * least))));
    bands.push({ ...area, top: area.top + top, height: Math.min(blocks * least, remaining) });
  }
  return bands;
}

/** Each thread fills one buffer while its last is copied out. */
export async function renderBands(
  area: Area,
  bands: Area[],
  threads: number,
  control: Control,
  render: RenderBand,
  into?: Samples,
): Promise<Samples> {
  let data = into;
  // Made once the workers are busy, since so large an array sets off a garbage collection.
  const result = (): Samples => (data ??= new Float32Array(area.width * area.height));
  const finished: { band: Area; rows: Samples }[] = [];
  const store = (): void => {
    for (const { band, rows } of finished.splice(0)) {
      result().set(rows, (band.top - area.top) * area.width);
      keepSpare(rows.buffer);
    }
  };
  const tasks = bands.map(({ height }) => ({ weight: height }));
  await inLanes(tasks, threads, control, async (index, own) => {
    const rows = await render(bands[index], own, takeSpare(4 * area.width * bands[index].height), store);
    // After a failure or a cancellation, the caller's array is its own again.
    own.signal?.throwIfAborted();
    finished.push({ band: bands[index], rows });
  });
  store();
  return result();
}
