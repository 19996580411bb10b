// Thermal erosion: rock crumbles where it is steeper than it can hold, and slides as scree until it lies at its angle of
// repose (Musgrave, Kolb and Mace 1989).
import { calculate } from '../math/arithmetic.ts';
import { hashPair } from '../random/hash.ts';
import { addressOf } from '../runtime/address.ts';
import type { Coroutine } from '../runtime/coroutine.ts';
import { scratch, simd } from '../runtime/wasm.ts';
import { fill, valueAt, type Value } from '../sampling/field.ts';
import { burying, coarseToFine, type Level } from './pyramid.ts';
import { bordered, refreshMargin, resizedMask, roughness, unbordered } from './surface.ts';

export interface ThermalSettings {
  /** The slope of scree, in heights a world width. */
  talus: number;
  /** Samples a side of the first level. Rock slides a few of its cells. */
  coarsest: number;
  steps: number;
  /** At 0.5 rock holds a little more than scree does, and at 1 any slope. */
  hardness: Value;
  mask: Value;
  wraps: boolean;
  seed: number;
}

/** Cells a call, which stay in the processor's cache. */
const STRIP = 1 << 14;
/** The length of the patches of weak rock, in cells. Chutes form in them, with cones of scree below. */
const PATCH = 12;
/** The spacing of the ribs that each level adds, in cells. */
const RIB = 10;

/** Grids with a margin of one sample. `limits` has the slope that the rock holds. */
type Layers = Record<'heights' | 'rock' | 'limits' | 'mask', Float32Array>;

/** Writes the next heights and rock to `next`. `talus` is in heights a cell. */
function crumble(
  next: Pick<Layers, 'heights' | 'rock'>,
  { heights, rock, limits, mask }: Layers,
  width: number,
  talus: number,
): void {
  const around = width + 1;
  const room = STRIP + 2 * around + 4;
  const [out, outRock, ...windows] = scratch(STRIP, STRIP, room, room, room, room);
  const [heightsAt, rockAt, limitsAt, maskAt] = windows.map((window) => addressOf(window, around));
  for (let first = around; first < heights.length - around; first += STRIP) {
    const count = Math.min(STRIP, heights.length - around - first);
    for (const [index, layer] of [heights, rock, limits, mask].entries())
      windows[index].set(layer.subarray(first - around, first + count + around));
    simd().crumble(
      addressOf(out),
      addressOf(outRock),
      heightsAt,
      rockAt,
      limitsAt,
      maskAt,
      count,
      width,
      talus,
      Math.max(1e-9, talus / 8),
    );
    next.heights.set(out.subarray(0, count), first);
    next.rock.set(outRock.subarray(0, count), first);
  }
}

/** The slope that each cell's rock holds, against that of scree. */
function strengthOf({ side, index }: Level, { hardness, wraps, seed }: ThermalSettings): Float32Array {
  const strength = roughness(side, PATCH, hashPair(seed, index), wraps);
  const softness = new Float32Array(strength.length);
  // Rock holds steeper slopes over short lengths than over long ones.
  const mean = 1.2 + 0.2 * index;
  calculate('remap', strength, strength, 0, 1, mean, 1.6 * mean);
  calculate('remap', softness, resizedMask(hardness, side, wraps), 0, 1, 2, 0);
  calculate('maximum', softness, softness, 1e-4);
  calculate('divide', strength, strength, softness);
  calculate('maximum', strength, strength, 1);
  return strength;
}

/** Rock breaks unevenly, so a face that has been worn back has ribs and chutes, as deep as the wear allows. */
function roughenWorn(
  { side, index, heights, original }: Level,
  talus: number,
  { seed, wraps }: ThermalSettings,
): void {
  if (index === 0) return;
  const noise = roughness(side, RIB, hashPair(seed, -index), wraps);
  for (let cell = 0; cell < heights.length; cell++) {
    const depth = Math.min(0.8 * (original[cell] - heights[cell]), 0.3 * RIB * talus);
    if (depth > 0) heights[cell] += depth * (0.6 - 2 * Math.abs(noise[cell]));
  }
}

/** Interpolation between levels gains or loses a little. This scales what was laid down to equal what was taken. */
export function balance(heights: Float32Array, original: Float32Array, mask: Value): void {
  let [taken, laid] = [0, 0];
  for (let at = 0; at < heights.length; at++) {
    if (valueAt(mask, at) === 0) heights[at] = original[at];
    taken += Math.max(0, original[at] - heights[at]);
    laid += Math.max(0, heights[at] - original[at]);
  }
  const mean = (taken + laid) / 2;
  for (let at = 0; at < heights.length; at++) {
    const change = heights[at] - original[at];
    heights[at] = original[at] + (taken > 0 && laid > 0 ? (change * mean) / (change > 0 ? laid : taken) : 0);
  }
}

/** The sum of all heights stays the same. */
export function erodeThermally(terrain: Float32Array, settings: ThermalSettings): Coroutine<Float32Array> {
  const { steps, wraps } = settings;
  function* run(level: Level): Coroutine {
    const { side, heights, original } = level;
    const talus = settings.talus / (side - 1);
    const [mask, rock] = [new Float32Array(heights.length), new Float32Array(heights.length)];
    const limits = strengthOf(level, settings);
    fill(mask, resizedMask(settings.mask, side, wraps));
    roughenWorn(level, talus, settings);
    balance(heights, original, mask);
    calculate('minimum', rock, heights, original);
    calculate('multiply', limits, limits, talus);
    const framed = (grid: Float32Array): Float32Array => bordered(grid, 1, wraps);
    const fixed = { limits: framed(limits), mask: framed(mask) };
    let [now, next] = [0, 1].map(() => ({ heights: framed(heights), rock: framed(rock) }));
    for (let step = 0; step < steps; step++) {
      crumble(next, { ...now, ...fixed }, side + 2, talus);
      [now, next] = [next, now];
      refreshMargin(now.heights, 1, wraps);
      refreshMargin(now.rock, 1, wraps);
      yield step / steps;
    }
    heights.set(unbordered(now.heights, 1));
  }
  return coarseToFine(terrain, settings.coarsest, run, burying(wraps));
}
