// Reads a heightmap for the import dialog, on the file worker.
import { importOf, summaryOfLand, type Imported } from '../../formats/imported.ts';
import {
  AmbiguousFile,
  type Elevation,
  type ReadOptions,
  type Summary,
} from '../../formats/read/elevation.ts';
import { readFiles } from '../../formats/read/index.ts';
import type { InputFile } from '../../formats/read/input.ts';
import { messageOf } from '../../graph/errors.ts';
import { fillMissing } from '../../kernels/filters/inpaint.ts';
import { clamp, lerp } from '../../kernels/math/scalar.ts';
import { runToEnd } from '../../kernels/runtime/coroutine.ts';
import { paintRelief, type Relief } from '../../pictures/relief.ts';
import { mapShading } from '../preview/shading.ts';

/** What was understood of the file. */
export type Facts = Omit<Elevation, 'data' | 'georeference' | 'warnings'> & { min: number; max: number };

export interface Reading {
  /** The options that the file left open, with their likeliest values, and why the first was asked. */
  guesses: ReadOptions;
  question?: string;
  /** Either what was read, or why nothing was. */
  found?: Imported & { facts: Facts; picture: Pick<Relief, 'side' | 'pixels'> };
  problem?: string;
}

const PICTURE_SIZE = 257;

/** In the shape that it has on the ground. */
function pictureOf(
  { width, height, data, cellSize = [1, 1] }: Elevation,
  { min, max }: Summary,
): Pick<Relief, 'side' | 'pixels'> {
  const step = Math.max(width * cellSize[0], height * cellSize[1]) / PICTURE_SIZE;
  const cells = Array.from({ length: PICTURE_SIZE * PICTURE_SIZE }, (_, at) => {
    const [x, y] = [at % PICTURE_SIZE, Math.floor(at / PICTURE_SIZE)].map(
      (place, axis) =>
        ((place + 0.5 - PICTURE_SIZE / 2) * step) / cellSize[axis] + (axis ? height : width) / 2,
    );
    if (x < 0 || x >= width || y < 0 || y >= height) return NaN;
    return (bilinear(data, width, x, y) - Number(min)) / (Number(max) - Number(min) || 1);
  });
  const heights = Float32Array.from(cells);
  fillMissing(heights, PICTURE_SIZE);
  const { pixels } = runToEnd(paintRelief(heights, { size: 8, height: 1, seaLevel: 0 }, mapShading(false)));
  for (const [at, value] of cells.entries()) if (Number.isNaN(value)) pixels[4 * at + 3] = 0;
  return { side: PICTURE_SIZE, pixels };
}

/** `x` and `y` are cells from the outer corner. The nearest sample would light a small map as a staircase. */
function bilinear(data: Float32Array, width: number, x: number, y: number): number {
  const [column, row] = [clamp(x - 0.5, 0, width - 1), clamp(y - 0.5, 0, data.length / width - 1)];
  const along = (start: number): number =>
    lerp(data[start + Math.floor(column)], data[start + Math.ceil(column)], column % 1);
  return lerp(along(Math.floor(row) * width), along(Math.ceil(row) * width), row % 1);
}

function inputOfFile(file: File): InputFile {
  return { name: file.name, size: file.size, bytes: async () => new Uint8Array(await file.arrayBuffer()) };
}

/** Tiles are named by what their names start with. */
function nameOf([first, ...others]: readonly File[], { tiles }: Elevation): string {
  if (!tiles || others.length === 0) return first.name;
  return first.name.replace(/(?<=[a-z])[-_ .][xyrc]?\d.*|\.(tiles|kit)\.json$/i, '');
}

/** Where the file is ambiguous, it reads on with the likeliest answers, so that the user sees what they give. */
export async function readHeightmap(
  file: File,
  given: ReadOptions,
  others: readonly File[] = [],
): Promise<Reading> {
  const reading: Reading = { guesses: {} };
  for (const files = [file, ...others]; ;) {
    try {
      const elevation = await readFiles(files.map(inputOfFile), { ...reading.guesses, ...given });
      const summary = summaryOfLand(elevation);
      const { data: _data, georeference: _georeference, warnings: _warnings, ...rest } = elevation;
      const facts = { ...rest, min: summary.min, max: summary.max };
      return {
        ...reading,
        found: {
          ...importOf(elevation, nameOf(files, elevation)),
          facts,
          picture: pictureOf(elevation, summary),
        },
      };
    } catch (error) {
      if (!(error instanceof AmbiguousFile) || error.option in reading.guesses)
        return { ...reading, problem: messageOf(error) };
      Object.assign(reading.guesses, error.guess);
      reading.question ??= error.message;
    }
  }
}
