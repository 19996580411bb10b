// Paints a heightmap as lit terrain. Thumbnails, the 3D view and its 2D stand-in all show this one picture.
import { areaOf, grow, type Raster } from '../area.ts';
import { extent } from '../arithmetic.ts';
import { blur } from '../blur.ts';
import { asPart, clamp, type Steps } from '../field.ts';
import { fitRange, robustRange } from '../percentiles.ts';
import { scratch, simd } from '../wasm.ts';
import { RAMPS } from './palette.ts';
import { sunlight, type Sun } from './shadow.ts';

export interface Look {
  sun: Sun;
  water: boolean;
  shadows: boolean;
  /** Also scales heights that would show nothing: those nearly flat, or all below 0. */
  revealing?: boolean;
}

interface Scale {
  /** Metres across, and metres from height 0 to height 1. */
  size: number;
  height: number;
  seaLevel: number;
}

export interface Relief {
  side: number;
  /** Red, green, blue and alpha, in sRGB. */
  pixels: Uint8ClampedArray<ArrayBuffer>;
  /** The heights as shown. */
  heights: Float32Array;
  /** The lowest and highest height as computed. */
  extent: [min: number, max: number];
  /** Whether the heights are shown scaled into 0..1, as they are when far outside it. */
  fitted: boolean;
}

/** Hollows are found against the average height within this radius, in world widths. */
const HOLLOW_RADIUS = 0.025;

/** Rows between two chances to stop. */
const STRIP = 64;

/** With its edges repeated, far enough for the average and for slopes. */
function widened(heights: Float32Array, side: number): Raster {
  const margin = Math.ceil(HOLLOW_RADIUS * side) + 3;
  const area = grow(areaOf(side), margin);
  const data = new Float32Array(area.width * area.height);
  for (let row = 0; row < area.height; row++) {
    const from = clamp(row - margin, 0, side - 1) * side;
    const to = row * area.width;
    data
      .fill(heights[from], to, to + margin)
      .fill(heights[from + side - 1], to + margin + side, to + area.width);
    data.set(heights.subarray(from, from + side), to + margin);
  }
  return { area, data };
}

/** `scene` is the rest of paintRow's arguments. */
function* paintStrips(
  wide: Raster,
  averages: Float32Array,
  light: Float32Array | undefined,
  scene: number[],
): Steps<Uint8ClampedArray<ArrayBuffer>> {
  const side = Math.sqrt(averages.length);
  const { width: stride, left, top } = wide.area;
  const pixels = new Uint8ClampedArray(4 * averages.length);
  const [colours, heights, means, seen, ramps, work] = scratch(
    STRIP * side,
    (STRIP + 2) * stride,
    STRIP * side,
    STRIP * side,
    RAMPS.length,
    8 * (side + 3),
  );
  ramps.set(RAMPS);
  seen.fill(1);
  for (let first = 0; first < side; first += STRIP) {
    const rows = Math.min(STRIP, side - first);
    heights.set(wide.data.subarray((first - top - 1) * stride, (first - top + rows + 1) * stride));
    means.set(averages.subarray(first * side, (first + rows) * side));
    if (light) seen.set(light.subarray(first * side, (first + rows) * side));
    for (let row = 0; row < rows; row++) {
      const at = 4 * row * side;
      const start = heights.byteOffset + 4 * ((row + 1) * stride - left);
      simd().paintRow(
        colours.byteOffset + at,
        side,
        start,
        stride,
        means.byteOffset + at,
        seen.byteOffset + at,
        ramps.byteOffset,
        work.byteOffset,
        ...scene,
      );
    }
    pixels.set(new Uint8Array(colours.buffer, colours.byteOffset, 4 * rows * side), 4 * first * side);
    yield first / side;
  }
  return pixels;
}

/** `heights` is square, and becomes part of the result. */
export function* paintRelief(heights: Float32Array, scale: Scale, look: Look): Steps<Relief> {
  const side = Math.sqrt(heights.length);
  const [min, max] = extent(heights);
  const hidden = look.revealing && min < max && (max - min < 0.05 || max <= 0.01);
  const fitted = hidden || min < -1 || max > 2;
  if (fitted) fitRange(heights, heights, ...robustRange(heights));
  const tallness = scale.height / scale.size;
  const relief = tallness * (side - 1);
  const wide = widened(heights, side);
  const averages = new Float32Array(heights.length);
  yield* asPart(0, 0.3, blur({ area: areaOf(side), data: averages }, wide, HOLLOW_RADIUS));
  const light = look.shadows ? sunlight(heights, side, relief, look.sun) : undefined;
  // Where the colours of the land start, and where the water stands.
  const [shore, sea] = look.water ? [clamp(scale.seaLevel, -1, 1), scale.seaLevel] : [-0.04, -1e6];
  const pixels = yield* asPart(
    0.6,
    1,
    paintStrips(wide, averages, light, [relief, tallness, shore, sea, ...look.sun]),
  );
  return { side, pixels, heights, extent: [min, max], fitted };
}
