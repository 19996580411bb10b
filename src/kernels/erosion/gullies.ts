// Gullies, crags and scree below the scale of a smooth surface. assembly/gullies.ts has the method.
import { calculate } from '../math/arithmetic.ts';
import { clamp } from '../math/scalar.ts';
import { hashPair } from '../random/hash.ts';
import { addressOf } from '../runtime/address.ts';
import { scratch, simd } from '../runtime/wasm.ts';
import { listPositions, type Positions, type Value } from '../sampling/field.ts';
import type { SmoothSurface } from '../sampling/spline.ts';

export interface GullySettings {
  /** Of the widest gullies, across the world. A whole number, if the map wraps. */
  frequency: number;
  /** Of the narrowest. */
  finest: number;
  /** Slopes, in heights a world width: where gullies start, and beyond which they get no deeper. */
  gentlest: number;
  steepest: number;
  /** How much rock and loose ground take turns, against the usual. */
  variety: number;
  /** At 1, concave ground is taken for a valley floor and left alone. Lower, gullies reach further into it. */
  floors: number;
  wraps: boolean;
  seed: number;
}

/** For each sample. */
export interface GullyControls {
  /** Against the usual depth. */
  depth: Value;
  /** The most that the widest gullies may cut, as a height. */
  headroom: Value;
  /** From -1, all loose ground, to 1, all bare rock. */
  rock: Value;
  /** Cells to the nearest stream. The finer a gully is, the nearer it comes. */
  clearance: Value;
}

/** Each is filled if it is given. */
export interface GullyResults {
  /** Heights to add: the gullies and crags, and what the smooth surface has rounded off its crests. */
  relief: Float32Array;
  crest: Float32Array;
  creases?: Float32Array;
  ridges?: Float32Array;
  loose?: Float32Array;
}

/** Samples in each array of the kernel's block of work. */
const PITCH = 256;
const MOST_OCTAVES = 14;
/** The block's first arrays. It has 20 of its own, and three for each octave. */
const GIVEN = [
  'xs',
  'ys',
  'slopeX',
  'slopeY',
  'bendXX',
  'bendXY',
  'bendYY',
  'depth',
  'headroom',
  'rock',
  'clearance',
] as const;
const RESULTS = ['relief', 'crest', 'creases', 'ridges', 'loose'] as const;

/** Gullies fade out towards the sea, and never cut below it. */
export function headroomOf(out: Float32Array, heights: Float32Array, seaLevel: number): Float32Array {
  calculate('remap', out, heights, seaLevel, seaLevel + 1, 0, 0.3);
  calculate('maximum', out, out, 0);
  return out;
}

function octavesOf({ frequency, finest }: GullySettings): number {
  let octaves = 1;
  for (let next = 2 * frequency; next < 1.5 * finest && octaves < MOST_OCTAVES; next *= 2) octaves++;
  return octaves;
}

export function carveGullies(
  results: GullyResults,
  at: Positions,
  surface: SmoothSurface,
  controls: GullyControls,
  settings: GullySettings,
): void {
  const { frequency, variety, floors, wraps, seed } = settings;
  const [octaves, wavelength] = [octavesOf(settings), 1 / (frequency * surface.spacing)];
  const [gentlest, steepest] = [settings.gentlest, settings.steepest].map((slope) =>
    clamp(slope * surface.spacing, 1e-12, 1e12),
  );
  const [work] = scratch(PITCH * (20 + 3 * octaves));
  const [xs, ys] = [work.subarray(0, PITCH), work.subarray(PITCH, 2 * PITCH)];
  const given: Partial<Record<(typeof GIVEN)[number], Value>> = { ...surface, ...controls };
  for (let first = 0; first < results.relief.length; first += PITCH) {
    const count = Math.min(PITCH, results.relief.length - first);
    listPositions(at, first, count, xs, ys);
    // So that opposite edges are equal to the bit.
    if (wraps) for (let index = 0; index < 2 * PITCH; index++) work[index] -= Math.floor(work[index]);
    for (let slot = 0; slot < GIVEN.length; slot++) {
      const value = given[GIVEN[slot]];
      if (typeof value === 'number') work.fill(value, slot * PITCH, slot * PITCH + count);
      else if (value) work.set(value.subarray(first, first + count), slot * PITCH);
    }
    simd().carveGullies(
      addressOf(work),
      count,
      octaves,
      frequency,
      wavelength,
      gentlest,
      steepest,
      variety,
      floors,
      Number(wraps),
      hashPair(seed, 0),
    );
    for (let slot = 0; slot < RESULTS.length; slot++) {
      const start = (GIVEN.length + slot) * PITCH;
      results[RESULTS[slot]]?.set(work.subarray(start, start + count), first);
    }
  }
}
