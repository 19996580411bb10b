// A view of a relief from the south. Each column of the picture is one line over the map, drawn from near to far.
import type { Picture } from '../kernels/colour/rgb.ts';
import { extent } from '../kernels/math/arithmetic.ts';
import { clamp, lerp, smoothstep } from '../kernels/math/scalar.ts';
import type { Coroutine } from '../kernels/runtime/coroutine.ts';
import { bilinear, borderOf, sideOf } from '../kernels/sampling/grid.ts';
import type { Relief } from './relief.ts';

const HAZE = [196, 208, 222];
const ZENITH = [104, 146, 200];
/** Samples a side for each pixel. */
const FINENESS = 2;

export interface Perspective {
  /** In pixels. */
  width: number;
  /** A black sky and no haze, as on a moon. */
  airless: boolean;
}

interface Camera {
  /** In world widths: how far south of the world it stands, how high, and how far it sees. */
  back: number;
  up: number;
  far: number;
  /** Tangents: half the width of the view, and how far down its lower edge looks. */
  half: number;
  bottom: number;
}

/** The world's edges stay out of the picture, unless it is an island: then the sea goes on to the horizon. */
function aim(heights: Float32Array, verticalScale: number, sea: number, shape: number): Camera {
  const side = sideOf(heights);
  const levelOf = (values: Float32Array): number => Math.max(sea, extent(values)[1]) * verticalScale;
  const rim = Float32Array.from(borderOf(side), (cell) => heights[cell]);
  const island = extent(rim)[1] <= sea;
  const [back, half] = island ? [0.55, 0.43] : [0.62, 0.305];
  const [near, skyline] = [
    levelOf(heights.subarray(-side)),
    levelOf(heights.subarray(0, side * (side >> 2))),
  ];
  const rise = (island ? 0.62 : 0.9) * 2 * half * shape;
  const up = (rise + near / back - skyline / (back + 0.9)) / (1 / back - 1 / (back + 0.9));
  return { back, up, half, bottom: (up - near) / back, far: island ? 12 : back + 1 };
}

/** `sea` is the water's level, or far below for none. */
export function* paintPerspective(
  { side, heights, pixels }: Relief,
  verticalScale: number,
  sea: number,
  { width, airless }: Perspective,
): Coroutine<Picture> {
  const height = Math.max(1, Math.round((width * 2) / 3));
  const { back, up, far, half, bottom } = aim(heights, verticalScale, sea, height / width);
  const rows = FINENESS * height;
  const rowsATangent = (FINENESS * width) / (2 * half);
  // As a share of the picture's height: where the sky starts to turn blue.
  const horizon = far > back + 1 ? ((bottom - up / far) * rowsATangent) / rows : 0.6;
  const sums = new Float32Array(3 * width * height);
  const [colour, last] = [new Float64Array(3), side - 1];

  const drawColumn = (column: number): void => {
    const aside = half * ((2 * (column + 0.5)) / (FINENESS * width) - 1);
    const add = (row: number): void => {
      const at = 3 * ((height - 1 - Math.floor(row / FINENESS)) * width + Math.floor(column / FINENESS));
      for (let channel = 0; channel < 3; channel++) sums[at + channel] += colour[channel];
    };
    let row = 0;
    for (let depth = back; depth < far && row < rows; depth += depth > back + 1 ? depth / 400 : 0.5 / side) {
      const x = clamp((0.5 + aside * depth) * last, 0, last - 1e-3);
      const y = clamp((1 + back - depth) * last, 0, last - 1e-3);
      const ground = bilinear(heights, side, x, y);
      const top = Math.min(
        rows,
        (bottom - (up - Math.max(sea, ground) * verticalScale) / depth) * rowsATangent,
      );
      if (top <= row) continue;
      const at = 4 * ((y | 0) * side + (x | 0));
      // Haze thickens with distance, and lies in the valleys.
      const air = airless
        ? 0
        : (depth - 0.8 * back) * (depth - 0.8 * back) * (0.3 - 0.16 * clamp(ground, 0, 1));
      // Beyond the world, the colour of its edge gives way to that of its corner, or it would streak.
      const beyond = smoothstep(0, 0.06, Math.max(depth - back - 1, Math.abs(aside * depth) - 0.5));
      for (let channel = at; channel < at + 3; channel++) {
        const north = lerp(pixels[channel], pixels[channel + 4], x % 1);
        const south = lerp(pixels[channel + 4 * side], pixels[channel + 4 * side + 4], x % 1);
        colour[channel - at] = lerp(
          HAZE[channel - at],
          lerp(lerp(north, south, y % 1), pixels[channel - at], beyond),
          1 / (1 + air),
        );
      }
      while (row < top) add(row++);
    }
    if (airless) return;
    for (; row < rows; row++) {
      for (let channel = 0; channel < 3; channel++)
        colour[channel] = lerp(
          HAZE[channel],
          ZENITH[channel],
          0.7 * smoothstep(horizon, horizon + 0.65, row / rows),
        );
      add(row);
    }
  };
  for (let column = 0; column < FINENESS * width; column++) {
    drawColumn(column);
    yield column / (FINENESS * width);
  }
  const out = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let at = 0; at < sums.length; at++) out[at + Math.floor(at / 3)] = sums[at] / (FINENESS * FINENESS);
  return { width, height, pixels: out };
}
