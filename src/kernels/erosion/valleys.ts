// Cuts a network of valleys into a terrain, coarse to fine: each level adds the tributaries of the one before.
import { calculate } from '../math/arithmetic.ts';
import { clamp, lerp } from '../math/scalar.ts';
import { hashPair } from '../random/hash.ts';
import { asPart, type Coroutine } from '../runtime/coroutine.ts';
import { valueAt, type Value } from '../sampling/field.ts';
import { bilinear, sideOf } from '../sampling/grid.ts';
import { repeatEdges } from '../sampling/wrapping.ts';
import { Incision, type Ground, type Schedule } from './incision.ts';
import { coarseToFine, type Level } from './pyramid.ts';
import { cutReaches, traceReaches, type Reaches } from './reaches.ts';
import { relax, resized, resizedMask, roughness, smoothed } from './surface.ts';

export interface ValleySettings {
  /** Samples a side of the first level, which sets the size of the largest valleys. */
  coarsest: number;
  /** Time on the first level. At 1, every river has cut back to its source. */
  strength: number;
  /** Time on each finer level, against the one before. */
  gullies: number;
  uplift: number;
  diffusion: number;
  /** The steepest slope that rock holds, in heights a world width. */
  talus: number;
  /** How much the rock's hardness differs from place to place, 0..1. */
  variation: number;
  rainfall: Value;
  /** Whether each part of the land keeps about the height that it had. */
  keepsRange: boolean;
  seaLevel: number;
  wraps: boolean;
  seed: number;
}

export interface Land {
  surface: Float32Array;
  /** How fast each cell erodes: 1 for ordinary rock, and 0 where nothing may change. */
  pace: Value;
  /** 1 in lakes. */
  lakes: Value;
  /** The lowest and the highest ground above the sea. */
  base: number;
  top: number;
}

/** The side of the grid on which the heights of whole massifs are compared. */
const MASSIF_SIDE = 33;
/** The radius of a massif, in world widths. */
const MASSIF = 0.25;
/** The share of its drift in height that a massif gets back on each level. All of it would dig the input's basins anew. */
const RESTORED = 0.4;
/** In cells: how far each level is bent, and the length of the bends and of the patches of soft rock. */
const [BEND, BEND_LENGTH, PATCH] = [3, 12, 10];
/** Cells that drain through the smallest channel that is redrawn as a line. */
const LEAST_CHANNEL = 12;

/** Finer levels are costly, and their steps are too small to see, so they get less work. */
const FINE_SIDE = 600;

/** The height of the ridges around each place, above `base`: a smooth mean of fourth powers. */
function* ridgeHeights(heights: Float32Array, { base, top }: Land, wraps: boolean): Coroutine<Float32Array> {
  const powers = resized(heights, 2 * MASSIF_SIDE - 1, wraps);
  calculate('remap', powers, powers, base, top, 0, 1);
  calculate('clamp', powers, powers, 0, 1000);
  calculate('multiply', powers, powers, powers);
  calculate('multiply', powers, powers, powers);
  const means = resized(yield* asPart(0, 0, smoothed(powers, MASSIF, wraps)), MASSIF_SIDE, wraps);
  return means.map((mean) => Math.sqrt(Math.sqrt(Math.max(0, mean))));
}

/** Multiplies each height above `base`. */
export function stretch(heights: Float32Array, base: number, gain: Value): void {
  for (let cell = 0; cell < heights.length; cell++)
    if (heights[cell] > base) heights[cell] = base + (heights[cell] - base) * valueAt(gain, cell);
}

/** Bends the ground by more than a coarse cell, or channels would keep to the eight directions of the coarse grid. */
function bent(heights: Float32Array, seed: number, wraps: boolean): Float32Array {
  const side = sideOf(heights);
  const period = side - 1;
  const [out, souths] = [side, -side].map((salt) =>
    roughness(side, BEND_LENGTH, hashPair(seed, salt), wraps),
  );
  for (let row = 0, at = 0; row < side; row++) {
    for (let column = 0; column < side; column++, at++) {
      const reach = wraps ? BEND : Math.min(BEND, 0.5 * Math.min(row, column, period - row, period - column));
      let x = column + reach * out[at];
      let y = row + reach * souths[at];
      if (wraps) {
        x -= period * Math.floor(x / period);
        y -= period * Math.floor(y / period);
      }
      out[at] = bilinear(heights, side, x, y);
    }
  }
  if (wraps) repeatEdges(out);
  return out;
}

/**
 * 0 for hills, and 1 for land so high that its slopes stand at their limit. There the distance to a river alone would
 * set each height, and the input's forms would be lost, so it is worked less.
 */
function ruggednessOf({ base, top }: Land, { talus }: ValleySettings): number {
  return clamp((8 * (top - base)) / talus - 1, 0, 1);
}

function groundOf({ side, index, original, heights }: Level, land: Land, settings: ValleySettings): Ground {
  const { seaLevel, wraps, variation } = settings;
  const [pace, lakes, rainfall] = [land.pace, land.lakes, settings.rainfall].map((mask) =>
    resizedMask(mask, side, wraps),
  );
  const softness = roughness(side, PATCH, hashPair(settings.seed, index), wraps);
  const [talus, rise] = [new Float32Array(heights.length), new Float32Array(heights.length)];
  const water = new Uint8Array(heights.length);
  const steepest = settings.talus / (side - 1);
  const restraint = settings.keepsRange ? (4 * ruggednessOf(land, settings)) / (land.top - land.base) : 0;
  const uplift = 1.2 * settings.uplift;
  for (let cell = 0; cell < heights.length; cell++) {
    const isWater = original[cell] < seaLevel || valueAt(lakes, cell) > 0.5;
    const rate = isWater ? 0 : valueAt(pace, cell);
    const weakness = 2 * variation * softness[cell];
    water[cell] = Number(isWater);
    heights[cell] = rate === 0 ? original[cell] : Math.max(land.base, heights[cell]);
    softness[cell] = rate * Math.max(0.15, 1 + weakness);
    talus[cell] = (steepest * Math.max(0.3, 1 - 0.35 * weakness)) / Math.max(0.01, Math.min(1, rate));
    // Land that is not worn down does not rise either, or it would tower over the rest.
    rise[cell] =
      uplift *
      Math.min(1, rate) *
      Math.sqrt(valueAt(rainfall, cell)) *
      Math.max(0, original[cell] - land.base);
    // Ground that already stands above the input rises less, so ridges stay where they were.
    rise[cell] *= clamp(1 + (original[cell] - heights[cell]) * restraint, 0, 1);
  }
  return { heights, softness, talus, rise, rainfall, water, wraps };
}

function scheduleOf({ side, index }: Level, land: Land, settings: ValleySettings): Schedule {
  const { strength, gullies, diffusion, seaLevel, seed } = settings;
  const shared = {
    base: land.base,
    leastDrop: (0.03 * (land.top - land.base)) / (side - 1),
    seaLevel,
    seed: hashPair(seed, index),
  };
  let time = 1.2 * strength;
  if (index === 0)
    return {
      ...shared,
      time,
      iterations: 12,
      floodEvery: 3,
      graded: Infinity,
      channelHead: 2,
      diffusion: diffusion / 8,
      baseFall: lerp(0.1, 0.04, ruggednessOf(land, settings)),
    };
  time *= lerp(1.5, 1.1, ruggednessOf(land, settings));
  for (let level = 0; level < index; level++) time *= gullies;
  return {
    ...shared,
    time,
    iterations: index === 1 ? 5 : side > FINE_SIDE ? 3 : 4,
    floodEvery: Infinity,
    graded: 4,
    channelHead: 2 << Math.min(index, 3),
    diffusion: diffusion * Math.min(1, index / 4),
    baseFall: 0,
  };
}

export function* cutValleys(land: Land, settings: ValleySettings): Coroutine<Float32Array> {
  const { wraps, seed } = settings;
  let reaches: Reaches = new Float32Array(0);
  let wanted: Float32Array | undefined;
  function* run(level: Level): Coroutine {
    const { heights, side } = level;
    if (wanted) {
      const ridges = yield* ridgeHeights(heights, land, wraps);
      const gains = wanted.map((height, at) => 1 + RESTORED * ((height + 0.05) / (ridges[at] + 0.05) - 1));
      stretch(heights, land.base, resized(gains, side, wraps));
    } else if (settings.keepsRange) wanted = yield* ridgeHeights(heights, land, wraps);
    const incision = new Incision(groundOf(level, land, settings), scheduleOf(level, land, settings));
    yield* incision.run();
    reaches = traceReaches(
      heights,
      incision.drainage,
      incision.areas,
      LEAST_CHANNEL * (side > FINE_SIDE ? 4 : 1),
    );
  }
  const enlarge = (coarse: Float32Array, side: number): Float32Array => {
    const fine = resized(coarse, side, wraps);
    cutReaches(fine, reaches, (side - 1) / (sideOf(coarse) - 1), wraps);
    return bent(fine, seed, wraps);
  };
  const heights = yield* coarseToFine(land.surface, settings.coarsest, run, {
    averaged: false,
    detail: 0.3,
    enlarge,
    wraps,
  });
  // This takes the stairs out of the finest channels, and cutting them again keeps them sharp.
  relax(heights, new Float32Array(heights.length).fill(0.25), heights.slice(), wraps);
  cutReaches(heights, reaches, 1, wraps);
  return heights;
}
