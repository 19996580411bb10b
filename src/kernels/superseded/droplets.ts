// Hydraulic erosion: droplets run downhill, erode while they are fast, and deposit when they slow (Beyer 2015).
import { coarseToFine, type Level } from '../erosion/pyramid.ts';
import { calculate } from '../math/arithmetic.ts';
import { hashPair } from '../random/hash.ts';
import { Random } from '../random/random.ts';
import { addressOf, NULL_ADDRESS } from '../runtime/address.ts';
import { asPart, type Coroutine } from '../runtime/coroutine.ts';
import { padToLanes, scratch, simd } from '../runtime/wasm.ts';
import { fill, type Value } from '../sampling/field.ts';
import { blurred, resampleMask, sideOf } from '../sampling/grid.ts';

export interface DropletSettings {
  /** Samples a side of the first level, which sets the size of the largest gullies. */
  coarsest: number;
  /** Droplets a cell, on each level. */
  rain: number;
  /** How much a droplet can carry, for the height that it loses in an iteration. */
  capacity: number;
  /** The shares of what it lacks, or has too much, that it erodes or deposits in an iteration. */
  wear: number;
  settling: number;
  inertia: number;
  mask: Value;
  seaLevel: number;
  seed: number;
}

/** Droplets between two chances to stop. */
const DROPLETS_PER_YIELD = 4000;
/** The change is smoothed this many times on a level, so that gullies are wider than one cell. */
const ROUNDS = 6;

/** Droplets fall patch by patch, so that the ground that they run over stays in the processor's cache. */
const PATCH = 48;

/** One round of rain. */
function* shower(
  heights: Float32Array,
  mask: Value,
  droplets: number,
  settings: DropletSettings,
  seed: number,
): Coroutine {
  const { capacity, wear, settling, inertia, seaLevel } = settings;
  const side = sideOf(heights);
  const [ground, shares, xs, ys] = scratch(
    heights.length,
    heights.length,
    DROPLETS_PER_YIELD,
    DROPLETS_PER_YIELD,
  );
  ground.set(heights);
  fill(shares.subarray(0, typeof mask === 'number' ? 0 : undefined), mask);
  const [wiredMask, constantMask] = typeof mask === 'number' ? [NULL_ADDRESS, mask] : [addressOf(shares), 0];
  const across = Math.ceil((side - 1) / PATCH);
  const patches = new Random(seed).shuffle(Array.from({ length: across * across }, (_, patch) => patch));
  const width = (side - 1) / across;
  for (let first = 0; first < droplets; first += DROPLETS_PER_YIELD) {
    const count = Math.min(DROPLETS_PER_YIELD, padToLanes(droplets - first));
    for (let droplet = first; droplet < first + count; droplet++) {
      const patch = patches[Math.floor((droplet * patches.length) / droplets) % patches.length];
      xs[droplet - first] = ((patch % across) + (hashPair(seed, droplet) >>> 0) / 0x100000000) * width;
      ys[droplet - first] =
        (Math.floor(patch / across) + (hashPair(~seed, droplet) >>> 0) / 0x100000000) * width;
    }
    simd().runDroplets(
      addressOf(ground),
      wiredMask,
      constantMask,
      side,
      addressOf(xs),
      addressOf(ys),
      count,
      capacity,
      wear,
      settling,
      inertia,
      seaLevel,
      0,
    );
    yield first / droplets;
  }
  heights.set(ground);
}

export function erodeByDroplets(terrain: Float32Array, settings: DropletSettings): Coroutine<Float32Array> {
  return coarseToFine(terrain, settings.coarsest, function* ({ side, index, heights }: Level): Coroutine {
    const mask = resampleMask(settings.mask, side);
    const droplets = Math.round((settings.rain * heights.length * (index > 1 ? 0.6 : 1)) / ROUNDS);
    const [change, start] = [new Float32Array(heights.length), new Float32Array(heights.length)];
    for (let round = 0; round < ROUNDS; round++) {
      start.set(heights);
      const done = (round + 1) / ROUNDS;
      yield* asPart(
        round / ROUNDS,
        done,
        shower(heights, mask, droplets, settings, hashPair(settings.seed, ROUNDS * index + round)),
      );
      calculate('subtract', change, heights, start);
      calculate('add', heights, start, yield* asPart(done, done, blurred(change, 1.7 / side)));
    }
  });
}
