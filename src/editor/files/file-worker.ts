// Reads and writes heightmap files, away from the page and from the previews.
import { expose, transfer } from 'comlink';
import { encode, type Payload } from '../../export/encode.ts';
import type { Encoded, EncodeOptions } from '../../export/options.ts';
import { importOf, nominalRange, summaryOfLand, type Imported } from '../../formats/imported.ts';
import { graphInPng } from '../../formats/png.ts';
import {
  AmbiguousFile,
  type Elevation,
  type ReadOptions,
  type Summary,
} from '../../formats/read/elevation.ts';
import { readElevation } from '../../formats/read/index.ts';
import { messageOf } from '../../graph/errors.ts';
import { fillMissing } from '../../kernels/filters/inpaint.ts';
import { runToEnd } from '../../kernels/runtime/coroutine.ts';
import { paintRelief, type Relief } from '../../pictures/relief.ts';
import { mapShading } from '../preview/shading.ts';

export interface Reading {
  /** The options that the file left open, with their likeliest values, and why the first was asked. */
  guesses: ReadOptions;
  question?: string;
  /** Either what was read, or why nothing was. */
  found?: Imported & { facts: string; picture: Pick<Relief, 'side' | 'pixels'> };
  problem?: string;
}

const PICTURE_SIZE = 257;

function pictureOf(
  { width, height, data }: Elevation,
  { min, max }: Summary,
): Pick<Relief, 'side' | 'pixels'> {
  const step = Math.max(width, height) / PICTURE_SIZE;
  const cells = Array.from({ length: PICTURE_SIZE * PICTURE_SIZE }, (_, at) => {
    const [column, row] = [at % PICTURE_SIZE, Math.floor(at / PICTURE_SIZE)].map((place, axis) =>
      Math.floor((place + 0.5 - PICTURE_SIZE / 2) * step + (axis ? height : width) / 2),
    );
    return column < 0 || column >= width || row < 0 || row >= height
      ? NaN
      : (data[row * width + column] - Number(min)) / (Number(max) - Number(min) || 1);
  });
  const heights = Float32Array.from(cells);
  fillMissing(heights, PICTURE_SIZE);
  const { pixels } = runToEnd(paintRelief(heights, { size: 8, height: 1, seaLevel: 0 }, mapShading(false)));
  for (const [at, value] of cells.entries()) if (Number.isNaN(value)) pixels[4 * at + 3] = 0;
  return { side: PICTURE_SIZE, pixels };
}

const service = {
  /** Where the file is ambiguous, it reads on with the likeliest answers, so that the user sees what they give. */
  async read(file: File, given: ReadOptions): Promise<Reading> {
    const reading: Reading = { guesses: {} };
    for (const bytes = new Uint8Array(await file.arrayBuffer()); ;) {
      try {
        const elevation = await readElevation(bytes, file.name, { ...reading.guesses, ...given });
        const summary = summaryOfLand(elevation);
        const range = [summary.min, summary.max].map((value) => Number(value.toPrecision(6))).join(' to ');
        const facts = `${elevation.format}, ${elevation.width} × ${elevation.height}, from ${range}${nominalRange(elevation, summary) ? '' : ' m'}`;
        return {
          ...reading,
          found: { ...importOf(elevation, file.name), facts, picture: pictureOf(elevation, summary) },
        };
      } catch (error) {
        if (!(error instanceof AmbiguousFile)) return { ...reading, problem: messageOf(error) };
        Object.assign(reading.guesses, error.guess);
        reading.question ??= error.message;
      }
    }
  },

  async graphIn(file: File): Promise<Uint8Array | undefined> {
    return graphInPng(new Uint8Array(await file.arrayBuffer()))?.slice();
  },

  async encode(payload: Payload, options: EncodeOptions): Promise<Encoded> {
    const encoded = await encode(payload, options);
    return transfer(encoded, [encoded.bytes.buffer]);
  },
};

export type FileService = typeof service;

expose(service);
