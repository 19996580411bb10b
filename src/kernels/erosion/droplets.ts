// Hydraulic erosion: droplets run downhill, erode while they are fast, and deposit when they slow (Beyer 2015).
import { calculate } from '../math/arithmetic.ts';
import { hashPair } from '../random/hash.ts';
import { Random } from '../random/random.ts';
import { addressOf, NULL_ADDRESS } from '../runtime/address.ts';
import { asPart, type Coroutine } from '../runtime/coroutine.ts';
import { scratch, simd } from '../runtime/wasm.ts';
import { valueAt, type Value } from '../sampling/field.ts';
import { sideOf } from '../sampling/grid.ts';
import { repeatEdges } from '../sampling/wrapping.ts';
import { burying, coarseToFine, type Level } from './pyramid.ts';
import { bordered, resizedMask, smoothed, within } from './surface.ts';

export interface DropletSettings {
  /** Samples a side of the first level, which sets the size of the largest gullies. */
  coarsest: number;
  /** Droplets a cell, of which each level gets a share. */
  rain: number;
  /** How much a droplet can carry, for the height that it loses in an iteration. */
  capacity: number;
  /** The shares of what it lacks, or has too much, that it erodes or deposits in an iteration. */
  wear: number;
  settling: number;
  inertia: number;
  /** 0.5 for ordinary rock. */
  hardness: Value;
  rainfall: Value;
  mask: Value;
  wraps: boolean;
  seaLevel: number;
  seed: number;
}

/** Droplets between two chances to stop. */
const DROPLETS_PER_YIELD = 4000;
/** The change is smoothed this many times on a level, so that gullies are wider than one cell. */
const ROUNDS = 6;

/** Droplets fall patch by patch, so that the ground that they run over stays in the processor's cache. */
const PATCH = 48;

/** Cells that a droplet can run, and so the margin that it needs beyond an edge that wraps. */
const RUN = 56;

/** Of one level, with a margin where it wraps. */
interface Exposure {
  /** The share of its wear that a droplet manages in each cell. */
  softness: Value;
  rainfall: Value;
  margin: number;
}

/** Where each of so many droplets falls, in cells. Those that would fall where it is dry are left out. */
function* fallsOf(
  xs: Float32Array,
  ys: Float32Array,
  side: number,
  droplets: number,
  { rainfall, margin }: Exposure,
  seed: number,
): Generator<[count: number, done: number]> {
  const across = Math.ceil((side - 1) / PATCH);
  const patches = new Random(seed).shuffle(Array.from({ length: across * across }, (_, patch) => patch));
  const width = (side - 1) / across;
  const chance = (salt: number, droplet: number): number => (hashPair(salt, droplet) >>> 0) / 0x100000000;
  const fallFrom = (first: number): number => {
    let count = 0;
    for (let droplet = first; droplet < Math.min(droplets, first + DROPLETS_PER_YIELD); droplet++) {
      const patch = patches[Math.floor((droplet * patches.length) / droplets)];
      const x = ((patch % across) + chance(seed, droplet)) * width;
      const y = (Math.floor(patch / across) + chance(~seed, droplet)) * width;
      if (
        rainfall !== 1 &&
        chance(seed + 1, droplet) >= valueAt(rainfall, Math.round(y) * side + Math.round(x))
      )
        continue;
      xs[count] = x + margin;
      ys[count++] = y + margin;
    }
    // The kernel takes four at a time.
    return count & ~3;
  };
  for (let first = 0; first < droplets; first += DROPLETS_PER_YIELD)
    yield [fallFrom(first), first / droplets];
}

/** Adds what happened in the margin to the cells that it stands for. */
function folded(change: Float32Array, side: number, margin: number): Float32Array {
  const width = sideOf(change);
  const grid = new Float32Array(side * side);
  const places = Int32Array.from({ length: width }, (_, place) => within(place - margin, side, true));
  for (let row = 0, at = 0; row < width; row++)
    for (let column = 0; column < width; column++) grid[places[row] * side + places[column]] += change[at++];
  repeatEdges(grid);
  return grid;
}

/** One round of rain. Returns the change that it makes. */
function* shower(
  heights: Float32Array,
  exposure: Exposure,
  droplets: number,
  settings: DropletSettings,
  seed: number,
): Coroutine<Float32Array> {
  const { capacity, wear, settling, inertia, seaLevel, wraps } = settings;
  const { softness, margin } = exposure;
  const before = wraps ? bordered(heights, margin, true) : heights;
  const [ground, shares, xs, ys] = scratch(
    before.length,
    before.length,
    DROPLETS_PER_YIELD,
    DROPLETS_PER_YIELD,
  );
  ground.set(before);
  if (typeof softness !== 'number') shares.set(softness);
  const [wired, constant] = typeof softness === 'number' ? [NULL_ADDRESS, softness] : [addressOf(shares), 0];
  for (const [count, done] of fallsOf(xs, ys, sideOf(heights), droplets, exposure, seed)) {
    simd().runDroplets(
      addressOf(ground),
      wired,
      constant,
      sideOf(before),
      addressOf(xs),
      addressOf(ys),
      count,
      capacity,
      wear,
      settling,
      inertia,
      seaLevel,
      1,
    );
    yield done;
  }
  const change = new Float32Array(ground);
  calculate('subtract', change, change, before);
  return wraps ? folded(change, sideOf(heights), margin) : change;
}

function exposureOf(side: number, settings: DropletSettings): Exposure {
  const { wraps } = settings;
  const margin = wraps ? RUN : 0;
  const [hardness, mask, rainfall] = [settings.hardness, settings.mask, settings.rainfall].map((value) =>
    resizedMask(value, side, wraps),
  );
  const wired = typeof hardness !== 'number' || typeof mask !== 'number';
  const softness = new Float32Array(wired ? side * side : 1);
  // Squared, since a droplet that takes less at each step makes up for much of it further on.
  calculate('remap', softness, hardness, 0, 1, 2, 0);
  calculate('multiply', softness, softness, softness);
  calculate('minimum', softness, softness, 2);
  calculate('multiply', softness, softness, mask);
  return { softness: wired ? bordered(softness, margin, wraps) : softness[0], rainfall, margin };
}

export function erodeByDroplets(terrain: Float32Array, settings: DropletSettings): Coroutine<Float32Array> {
  const { wraps } = settings;
  function* run({ side, index, heights }: Level): Coroutine {
    const exposure = exposureOf(side, settings);
    // A droplet on a coarse level moves far more ground, and as many there would bury all the lowlands.
    const droplets = Math.round((settings.rain * heights.length * Math.min(0.7, 0.2 + 0.3 * index)) / ROUNDS);
    for (let round = 0; round < ROUNDS; round++) {
      const [done, seed] = [(round + 1) / ROUNDS, hashPair(settings.seed, ROUNDS * index + round)];
      const change = yield* asPart(round / ROUNDS, done, shower(heights, exposure, droplets, settings, seed));
      calculate('add', heights, heights, yield* asPart(done, done, smoothed(change, 1.5 / side, wraps)));
    }
  }
  return coarseToFine(terrain, settings.coarsest, run, burying(wraps));
}
