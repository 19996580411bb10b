// Shares one render among threads, as bands of rows. Without shared memory, each band is copied into the result.
import type { Area } from '../kernels/area.ts';
import type { Control } from './pool/pool.ts';

export type Samples = Float32Array<ArrayBuffer>;

/** Renders a band, into `spare` if it fits. */
export type RenderBand = (band: Area, control: Control, spare: ArrayBuffer | undefined) => Promise<Samples>;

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
    const blocks = Math.max(1, Math.min(2, Math.floor(remaining / (2 * threads * least))));
    bands.push({ ...area, top: area.top + top, height: Math.min(blocks * least, remaining) });
  }
  return bands;
}

/** Each thread takes the next band as it comes free. It rests while its last is copied, which leaves a core for that. */
export async function renderBands(
  area: Area,
  bands: Area[],
  threads: number,
  control: Control,
  render: RenderBand,
): Promise<Samples> {
  let data: Samples | undefined;
  const shares = bands.map(() => 0);
  const waiting = bands.entries();
  const stop = new AbortController();
  const lane = async (): Promise<void> => {
    const signal = AbortSignal.any(control.signal ? [control.signal, stop.signal] : [stop.signal]);
    for (const [index, band] of waiting) {
      const onProgress = (done: number): void => {
        shares[index] = (done * band.height) / area.height;
        control.onProgress?.(shares.reduce((sum, share) => sum + share));
      };
      const rows = await render(band, { signal, onProgress }, spares.pop());
      // Made once the workers are busy, since so large an array sets off a garbage collection.
      data ??= new Float32Array(area.width * area.height);
      data.set(rows, (band.top - area.top) * area.width);
      keepSpare(rows.buffer);
      onProgress(1);
    }
  };
  await Promise.all(Array.from({ length: Math.min(threads, bands.length) }, lane)).finally(() =>
    stop.abort(),
  );
  return data as Samples;
}
