// Has the workers pack a PNG, and passes its pieces on in order as they come.
import { cutBands } from '../../engine/bands.ts';
import type { Control } from '../../engine/control.ts';
import type { Engine } from '../../engine/engine.ts';
import { areaOfFrame, frameOf, type Sides } from '../../engine/frame.ts';
import { inLanes } from '../../engine/lanes.ts';
import { checkOptions, type RenderOptions } from '../../engine/options.ts';
import { failureError, isFailure } from '../../engine/plan.ts';
import { planOutput } from '../../engine/render.ts';
import { quantise } from '../../formats/levels.ts';
import {
  pngEnd,
  pngStart,
  rowsOfLevels,
  rowsOfPicture,
  STRIP_ROWS,
  type Rows,
  type Strip,
} from '../../formats/png-writer.ts';
import type { HeightRange } from '../../formats/surface.ts';
import { extent } from '../../kernels/math/arithmetic.ts';
import { areaOf, type Area } from '../../kernels/sampling/area.ts';
import type { Heightmap } from '../../kernels/sampling/heightmap.ts';
import type { ExportPlan } from '../export.ts';
import type { ByteSink, Encoded, EncodeOptions } from '../options.ts';
import bandJob from './band.job.ts';
import packJob from './pack.job.ts';

export interface PngFile {
  write: ByteSink;
  /** The text of a graph file to carry. */
  graph?: string;
}

type Options = Control & Pick<RenderOptions, 'threads'> & Pick<EncodeOptions, 'range'>;
type Facts = Pick<Encoded, 'extent' | 'range' | 'clipped'>;

interface Image extends Pick<Rows, 'width' | 'pixelBytes'> {
  height: number;
  /** From the top down, each of whole strips. */
  bands: Area[];
  pack(band: Area, control: Control): Promise<Strip[]>;
}

const UNIT_RANGE: HeightRange = [0, 1];

function noHeights(): Facts {
  return { extent: [0, 1], range: [0, 1], clipped: 0 };
}

async function writeImage(image: Image, threads: number, control: Control, file: PngFile): Promise<void> {
  const sums: Omit<Strip, 'bytes'>[] = [];
  /** Bands that wait for one above them. */
  const early = new Map<number, Strip[]>();
  let next = 0;
  let writing = Promise.resolve();
  const writeReady = async (signal: AbortSignal | undefined): Promise<void> => {
    for (; early.has(next); early.delete(next++)) {
      if (next === 0 && !signal?.aborted)
        await file.write(pngStart(image.width, image.height, image.pixelBytes));
      for (const { bytes, ...sum } of early.get(next) ?? []) {
        signal?.throwIfAborted();
        sums.push(sum);
        await file.write(bytes);
      }
    }
  };
  const tasks = image.bands.map(({ height }) => ({ weight: height }));
  await inLanes(tasks, threads, control, async (index, own) => {
    early.set(index, await image.pack(image.bands[index], own));
    // A slow disk thus holds the workers back, and the pieces do not pile up.
    await (writing = writing.then(() => writeReady(own.signal)));
  });
  control.signal?.throwIfAborted();
  await file.write(pngEnd(sums, file.graph));
}

/** Whether a band can be packed before the others are sampled. A range that is searched for, or an alpha channel, needs all. */
export function canStream({ content, port }: ExportPlan, { range }: Options): boolean {
  return content === 'picture' ? port?.encodes !== 'weights' : range !== 'auto';
}

/** Samples an output and packs it band by band, so that the whole is never in memory. */
export async function streamOutput(
  engine: Engine,
  { graph, output, content }: ExportPlan,
  options: Options & RenderOptions<Sides>,
  file: PngFile,
): Promise<Facts> {
  checkOptions(options);
  const { signal, onProgress, threads = engine.cores } = options;
  signal?.throwIfAborted();
  onProgress?.(0);
  const area = areaOfFrame(frameOf(options.size, options.region));
  const range = (options.range !== 'auto' && options.range) || UNIT_RANGE;
  const { plan, source } = planOutput(graph, output, engine.registry);
  const { prepared, sampling } = await engine.prepareForThreads(plan, source, area, threads, {
    signal,
    onProgress,
  });
  let [low, high, outside] = [Infinity, -Infinity, 0];
  const pack = async (band: Area, control: Control): Promise<Strip[]> => {
    const packed = await engine.run(bandJob, { source, area: band, range }, { ...control, prepared });
    if (isFailure(packed)) throw failureError(packed);
    [low, high] = [Math.min(low, packed.extent[0]), Math.max(high, packed.extent[1])];
    outside += packed.outside;
    return packed.strips;
  };
  const bands = cutBands(area, engine.blockRows(plan, source, area), threads, STRIP_ROWS, 1);
  await writeImage(
    { ...area, pixelBytes: content === 'picture' ? 3 : 2, bands, pack },
    threads,
    sampling,
    file,
  );
  if (content === 'picture') return noHeights();
  return { extent: [low, high], range, clipped: outside / (area.width * area.height) };
}

/** `rowsAt` gives the pixels from one index to another, in an array of their own. */
function packRows(
  engine: Engine,
  image: Omit<Image, 'bands' | 'pack'>,
  rowsAt: (from: number, to: number) => Rows,
  options: Options,
  file: PngFile,
): Promise<void> {
  const { threads = engine.cores } = options;
  const { width, height } = image;
  engine.allowThreads(threads);
  const bands = cutBands({ ...areaOf(width), height }, STRIP_ROWS, threads, STRIP_ROWS, 1);
  const pack = (band: Area, control: Control): Promise<Strip[]> =>
    engine.run(packJob, rowsAt(band.top * width, (band.top + band.height) * width), control);
  return writeImage({ ...image, bands, pack }, threads, options, file);
}

/** Packs pixels that are in memory. */
export function packImage(engine: Engine, rows: Rows, options: Options, file: PngFile): Promise<void> {
  const { width, pixelBytes, samples } = rows;
  const rowsAt = (from: number, to: number): Rows => ({
    ...rows,
    samples: samples.slice(from * pixelBytes, to * pixelBytes),
  });
  const height = samples.length / (width * pixelBytes);
  return packRows(engine, { width, height, pixelBytes }, rowsAt, options, file);
}

/** Packs a render: its pixels if it has any, or else its heights. */
export async function packSurface(
  engine: Engine,
  { width, height, data, pixels }: Heightmap,
  options: Options,
  file: PngFile,
): Promise<Facts> {
  if (pixels) {
    await packImage(engine, rowsOfPicture({ width, pixels }), options, file);
    return noHeights();
  }
  const bounds = extent(data);
  const range = options.range === 'auto' ? bounds : (options.range ?? UNIT_RANGE);
  let clipped = 0;
  const rowsAt = (from: number, to: number): Rows => {
    const { levels, outside } = quantise(data.subarray(from, to), range);
    clipped += outside;
    return rowsOfLevels(width, levels);
  };
  await packRows(engine, { width, height, pixelBytes: 2 }, rowsAt, options, file);
  return { extent: bounds, range, clipped: clipped / data.length };
}
