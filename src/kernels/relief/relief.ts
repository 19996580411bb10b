// Paints a heightmap as lit terrain. Thumbnails, the 3D view and its 2D stand-in all show this one picture.
import { areaOf, grow, positionsOf } from '../area.ts';
import { extent } from '../arithmetic.ts';
import { blur } from '../blur.ts';
import { asPart, clamp, type Steps } from '../field.ts';
import { fitRange, robustRange } from '../percentiles.ts';
import { resampleWorld } from '../resample.ts';
import { GROUND, RAMP_STEPS, ROCK, WATER } from './palette.ts';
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

function* averageHeights(heights: Float32Array, side: number): Steps<Float32Array> {
  const area = areaOf(side);
  const wide = grow(area, Math.ceil(HOLLOW_RADIUS * side) + 3);
  const source = { area: wide, data: new Float32Array(wide.width * wide.height) };
  resampleWorld(source.data, heights, positionsOf(wide));
  const data = new Float32Array(heights.length);
  yield* blur({ area, data }, source, HOLLOW_RADIUS);
  return data;
}

function ease(from: number, to: number, value: number): number {
  const t = clamp((value - from) / (to - from), 0, 1);
  return t * t * (3 - 2 * t);
}

function rampIndex(place: number): number {
  return 3 * ((clamp(place, 0, 1) * RAMP_STEPS) | 0);
}

interface Scene {
  side: number;
  heights: Float32Array;
  averages: Float32Array;
  light: Float32Array | undefined;
  /** Height 1, in world widths. */
  tallness: number;
  /** Where the colours of the land start, and where the water stands (-Infinity for none). */
  shore: number;
  sea: number;
  sun: Sun;
}

const SUN_COLOUR = [1.3, 1.2, 1.02];
const SKY_COLOUR = [0.3, 0.35, 0.46];
const SNOW = [0.8, 0.82, 0.86];

function paintRow(pixels: Uint8ClampedArray, row: number, scene: Scene): void {
  const { side, heights, averages, light, tallness, shore, sea } = scene;
  const [sunEast, sunSouth, sunUp] = scene.sun;
  const relief = tallness * (side - 1);
  const above = row > 0 ? side : 0;
  const below = row < side - 1 ? side : 0;
  const southScale = (relief * side) / (above + below);
  const landScale = 1 / Math.max(1 - shore, 0.05);
  for (let column = 0, at = row * side; column < side; column++, at++) {
    const before = column > 0 ? 1 : 0;
    const after = column < side - 1 ? 1 : 0;
    const height = heights[at];
    const east = ((heights[at + after] - heights[at - before]) * relief) / (before + after);
    const south = (heights[at + below] - heights[at - above]) * southScale;
    const upright = 1 / Math.sqrt(1 + east * east + south * south);
    const seen = light ? light[at] : 1;
    const direct = Math.max(0, (sunUp - east * sunEast - south * sunSouth) * upright) * seen;
    // -1 in a gully, 1 on a crest. Gullies are darker and greener, and hold their snow lower down.
    const crest = clamp((height - averages[at]) * tallness * 260, -1, 1);
    const ambient = (0.55 + 0.45 * upright) * (0.92 + 0.3 * crest);
    const level = (height - shore) * landScale;
    const ground = rampIndex(level * (1 + 0.22 * crest));
    const rock = ease(0.84, 0.68, upright - 0.03 * crest - 0.1 * level * level);
    const snow = ease(0.63, 0.71, level - 0.07 * crest) * ease(0.4, 0.62, upright + 0.25 * (level - 0.7));
    const wet = ease(0, 0.002, sea - height);
    const water = rampIndex((sea - height) * 5);
    const waterLight = (0.55 + 0.6 * sunUp) * (0.72 + 0.28 * seen);
    for (let channel = 0; channel < 3; channel++) {
      let colour = GROUND[ground + channel];
      colour += (ROCK[ground + channel] - colour) * rock;
      colour += (SNOW[channel] - colour) * snow;
      colour *= SUN_COLOUR[channel] * direct + SKY_COLOUR[channel] * ambient;
      colour += (WATER[water + channel] * (waterLight + 0.3 * (direct - sunUp * seen)) - colour) * wet;
      pixels[4 * at + channel] = 255 * Math.sqrt(colour);
    }
    pixels[4 * at + 3] = 255;
  }
}

/** `heights` is square, and becomes part of the result. */
export function* paintRelief(heights: Float32Array, scale: Scale, look: Look): Steps<Relief> {
  const side = Math.sqrt(heights.length);
  const [min, max] = extent(heights);
  const hidden = look.revealing && min < max && (max - min < 0.05 || max <= 0.01);
  const fitted = hidden || min < -1 || max > 2;
  if (fitted) fitRange(heights, heights, ...robustRange(heights));
  const tallness = scale.height / scale.size;
  const averages = yield* asPart(0, 0.2, averageHeights(heights, side));
  const light = look.shadows ? sunlight(heights, side, tallness * (side - 1), look.sun) : undefined;
  const shore = look.water ? clamp(scale.seaLevel, -1, 1) : -0.04;
  const scene = {
    side,
    heights,
    averages,
    light,
    tallness,
    shore,
    sea: look.water ? scale.seaLevel : -Infinity,
    sun: look.sun,
  };
  const pixels = new Uint8ClampedArray(4 * heights.length);
  for (let row = 0; row < side; row++) {
    paintRow(pixels, row, scene);
    if (row % 32 === 31) yield 0.3 + (0.7 * row) / side;
  }
  return { side, pixels, heights, extent: [min, max], fitted };
}
