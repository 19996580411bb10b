// Shares one render among threads, as bands of rows. Without shared memory, each band is copied into the result.
import type { Area } from '../kernels/sampling/area.ts';
import type { Control } from './control.ts';

export type Samples = Float32Array<ArrayBuffer>;

/** Renders a band, into `spare` if it fits, and calls `meanwhile` once the worker has its order. */
export type RenderBand = (
  band: Area,
  control: Control,
  spare: ArrayBuffer | undefined,
  meanwhile: () => void,
) => Promise<Samples>;

/** Buffers that bands came back in, kept because fresh memory costs as much as cheap noise does. */
const spares: ArrayBuffer[] = [];
const MOST_SPARE_BYTES = 32 * 1024 * 1024;

function keepSpare(buffer: ArrayBuffer): void {
  spares.push(buffer);
  while (spares.reduce((sum, spare) => sum + spare.byteLength, 0) > MOST_SPARE_BYTES) spares.shift();
}

/** Tall bands first, which need few messages, then low ones, so that the threads finish together. */
export function cutBands(area: Area, blockRows: number, threads: number): Area[] {
  const least = Math.max(32, Math.min(blockRows, Math.ceil(area.height / threads)));
  const bands: Area[] = [];
  for (let top = 0; top < area.height; top += bands[bands.length - 1].height) {
    const remaining = area.height - top;
    const blocks = Math.max(1, Math.min(3, Math.floor(remaining / (2 * threads * least))));
    bands.push({ ...area, top: area.top + top, height: Math.min(blocks * least, remaining) });
  }
  return bands;
}

/** Each thread takes the next band as it comes free, and fills one buffer while its last is copied out. */
export async function renderBands(
  area: Area,
  bands: Area[],
  threads: number,
  control: Control,
  render: RenderBand,
): Promise<Samples> {
  let data: Samples | undefined;
  // Made once the workers are busy, since so large an array sets off a garbage collection.
  const result = (): Samples => (data ??= new Float32Array(area.width * area.height));
  const shares = bands.map(() => 0);
  const waiting = bands.entries();
  const stop = new AbortController();
  const lane = async (): Promise<void> => {
    const signal = AbortSignal.any(control.signal ? [control.signal, stop.signal] : [stop.signal]);
    let finished: { band: Area; rows: Samples } | undefined;
    const store = (): void => {
      if (!finished) return;
      result().set(finished.rows, (finished.band.top - area.top) * area.width);
      keepSpare(finished.rows.buffer);
      finished = undefined;
    };
    for (const [index, band] of waiting) {
      const onProgress = (done: number): void => {
        shares[index] = (done * band.height) / area.height;
        control.onProgress?.(shares.reduce((sum, share) => sum + share));
      };
      finished = { band, rows: await render(band, { signal, onProgress }, spares.pop(), store) };
      onProgress(1);
    }
    store();
  };
  await Promise.all(Array.from({ length: Math.min(threads, bands.length) }, lane)).finally(() =>
    stop.abort(),
  );
  return result();
}
