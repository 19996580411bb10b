// Erosion detail at a single position: octaves of stripes that run downhill, each turned by the flanks of the last so
// that they branch (after Johansen's gully filter). Noise makes their crests jagged, and parts the slope into bare rock,
// gullied ground and smooth scree. Each stage is a loop of its own over the arrays of a block of work.
import { axisHash, cellHash, PRIME_X, PRIME_Y } from './octave';
import { dot, greatest, least, minus, plus, splat, times } from './simd';

/** Bytes of each array. erosion/gullies.ts has the same length, and the same order up to LOOSE. */
const PITCH: usize = 1024;
const X: usize = 0;
const Y = PITCH;
const SLOPE_X = 2 * PITCH;
const SLOPE_Y = 3 * PITCH;
const BEND_XX = 4 * PITCH;
const BEND_XY = 5 * PITCH;
const BEND_YY = 6 * PITCH;
/** Given as a multiple of the usual depth; becomes the height of the next octave. */
const DEPTH = 7 * PITCH;
/** The highest that the widest gullies' ridges may stand. */
const HEADROOM = 8 * PITCH;
/** Given as a bias; becomes how rocky the ground is. Under -1/3 it is loose, and over 1/3 bare. */
const ROCK = 9 * PITCH;
/** Given as cells to the nearest stream; becomes the distance to any crest or crease, in the next octave's wavelengths. */
const CLEARANCE = 10 * PITCH;
const RELIEF = 11 * PITCH;
const CREST = 12 * PITCH;
const CREASES = 13 * PITCH;
const RIDGES = 14 * PITCH;
const LOOSE = 15 * PITCH;
/** How much detail the place gets at all, 0..1. */
const PRESENCE = 16 * PITCH;
const COSINE = 17 * PITCH;
const SINE = 18 * PITCH;
const VIGOUR = 19 * PITCH;
/** Then three arrays for each octave: how far its lattice is pushed east and south, and its crags. */
const OCTAVES = 20 * PITCH;

/** A flank's slope, against that of the ground. */
const FLANK: f32 = 0.62;
/** Each octave's height against the last. The first few fall faster, or slopes would add up to cliffs. */
const FIRST_GAIN: f32 = 0.41;
const GAIN: f32 = 0.45;
/** The tangent of the angle at which a gully leaves the widest. Finer ones have gentler flanks, and turn less. */
const BRANCHING: f32 = 0.95;
/** How far noise pushes a gully sideways, in its wavelengths. */
const WIGGLE: f32 = 0.11;
/** The radius over which the spline rounds a crest, in cells. */
const ROUNDING: f32 = 0.85;
const TINY: f32 = 1e-30;

function saturate(x: v128): v128 {
  return least(greatest(x, splat(0)), splat(1));
}

function smooth(t: v128): v128 {
  return times(times(t, t), minus(splat(3), plus(t, t)));
}

function scaled(x: v128, factor: f32): v128 {
  return times(x, splat(factor));
}

function linear(x: v128, factor: f32, offset: f32): v128 {
  return plus(scaled(x, factor), splat(offset));
}

function lerp(a: v128, b: v128, t: v128): v128 {
  return plus(a, times(minus(b, a), t));
}

function length(x: v128, y: v128): v128 {
  return f32x4.sqrt(plus(dot(x, x, y, y), splat(TINY)));
}

/** One of a hash's bytes, as -1..1. */
function byteOf(hash: v128, index: i32): v128 {
  return scaled(f32x4.convert_i32x4_s(i32x4.shl(hash, 8 * index)), 1.0 / 2147483648.0);
}

/** With a `period`, the lattice repeats after so many cells. */
function hashAxis(cell: v128, period: f32, prime: i32, seed: i32): v128 {
  const turns = f32x4.floor(f32x4.div(plus(cell, splat(0.5)), splat(period)));
  return axisHash(period > 0 ? minus(cell, scaled(turns, period)) : cell, prime, seed);
}

/** The low bits of a product depend on few others, and all four bytes are used. */
function hashCorner(x: v128, y: v128): v128 {
  const hash = cellHash(x, y);
  return v128.xor(hash, i32x4.shr_u(hash, 16));
}

function ramp(hash: v128, index: i32, dx: v128, dy: v128): v128 {
  return dot(byteOf(hash, index), dx, byteOf(hash, index + 1), dy);
}

/**
 * Two Perlin noises, in COSINE and SINE, of about twice the frequency. `turn` is 1 or -1: the lattice is turned by a
 * knight's move, which hides its axes and still wraps.
 */
function noisePair(
  work: usize,
  end: usize,
  frequency: f32,
  wraps: bool,
  turn: f32,
  shift: f32,
  seed: i32,
): void {
  const period = wraps ? frequency : 0;
  for (let at = work; at < end; at += 16) {
    const x = plus(
      linear(v128.load(at, X), 2 * frequency, shift),
      scaled(v128.load(at, Y), turn * frequency),
    );
    const y = minus(
      linear(v128.load(at, Y), 2 * frequency, 1.7 * shift),
      scaled(v128.load(at, X), turn * frequency),
    );
    const column = f32x4.floor(x);
    const row = f32x4.floor(y);
    const west = hashAxis(column, period, PRIME_X, seed);
    const east = hashAxis(plus(column, splat(1)), period, PRIME_X, seed);
    const north = hashAxis(row, period, PRIME_Y, ~seed);
    const south = hashAxis(plus(row, splat(1)), period, PRIME_Y, ~seed);
    const dx = minus(x, column);
    const dy = minus(y, row);
    const ex = minus(dx, splat(1));
    const ey = minus(dy, splat(1));
    const u = smooth(dx);
    const v = smooth(dy);
    const a = hashCorner(west, north);
    const b = hashCorner(east, north);
    const first = lerp(ramp(a, 0, dx, dy), ramp(b, 0, ex, dy), u);
    const second = lerp(ramp(a, 2, dx, dy), ramp(b, 2, ex, dy), u);
    const c = hashCorner(west, south);
    const d = hashCorner(east, south);
    v128.store(at, lerp(first, lerp(ramp(c, 0, dx, ey), ramp(d, 0, ex, ey), u), v), COSINE);
    v128.store(at, lerp(second, lerp(ramp(c, 2, dx, ey), ramp(d, 2, ex, ey), u), v), SINE);
  }
}

/** An octave is pushed by its own noise and that of all finer ones, so its crests are as jagged as their gullies. */
function wiggle(work: usize, end: usize, octave: i32, isFinest: bool): void {
  for (let at = work; at < end; at += 16) {
    const own = at + 3 * PITCH * (octave as usize);
    const a = v128.load(at, COSINE);
    const b = v128.load(at, SINE);
    const east = isFinest ? splat(0) : scaled(v128.load(own, OCTAVES + 3 * PITCH), 0.5);
    const south = isFinest ? splat(0) : scaled(v128.load(own, OCTAVES + 4 * PITCH), 0.5);
    v128.store(own, plus(scaled(a, WIGGLE), east), OCTAVES);
    v128.store(own, plus(scaled(b, WIGGLE), south), OCTAVES + PITCH);
    const crags = minus(minus(a, b), linear(f32x4.abs(plus(a, b)), 1, -0.25));
    v128.store(own, scaled(crags, 0.5), OCTAVES + 2 * PITCH);
  }
}

/**
 * Undoes the spline's rounding of a crest: gives it back its height, and turns the fall line beside it down the flank.
 * The slope across a crest says how far away it is, since there it is 0.
 */
function sharpenCrest(at: usize, half: v128, mean: v128, spread: v128, slope: v128): void {
  const slopeX = v128.load(at, SLOPE_X);
  const slopeY = v128.load(at, SLOPE_Y);
  const bendXY = v128.load(at, BEND_XY);
  const bend = greatest(
    minus(least(minus(spread, mean), plus(spread, spread)), scaled(slope, 0.05)),
    splat(TINY),
  );
  // The slope's part along the direction of the strongest convexity.
  const unit = f32x4.div(splat(0.5), spread);
  const acrossX = times(minus(times(minus(spread, half), slopeX), times(bendXY, slopeY)), unit);
  const acrossY = times(minus(times(plus(spread, half), slopeY), times(bendXY, slopeX)), unit);
  const across = length(acrossX, acrossY);
  const lack = greatest(minus(scaled(bend, ROUNDING), across), splat(0));
  v128.store(at, f32x4.div(times(lack, lack), plus(bend, bend)), CREST);

  // On a steep, even slope the direction of the convexity is noise, and would leave scratches.
  const boost = f32x4.div(lack, plus(plus(across, scaled(bend, 0.3)), scaled(slope, 0.8)));
  const x = plus(slopeX, times(acrossX, boost));
  const y = plus(slopeY, times(acrossY, boost));
  const size = length(x, y);
  v128.store(at, f32x4.div(x, size), SLOPE_X);
  v128.store(at, f32x4.div(y, size), SLOPE_Y);
  const turning = f32x4.div(size, times(length(mean, scaled(spread, 1.4)), linear(boost, 0.8, 1)));
  v128.store(at, least(v128.load(at, CLEARANCE), scaled(turning, 0.6)), CLEARANCE);
}

/** From the smooth surface: the fall line, the depth of the widest gullies, and the kind of ground. */
function begin(
  work: usize,
  end: usize,
  wavelength: f32,
  gentlest: f32,
  steepest: f32,
  variety: f32,
  floors: f32,
): void {
  for (let at = work; at < end; at += 16) {
    const slopeX = v128.load(at, SLOPE_X);
    const slopeY = v128.load(at, SLOPE_Y);
    const bendXY = v128.load(at, BEND_XY);
    const mean = scaled(plus(v128.load(at, BEND_XX), v128.load(at, BEND_YY)), 0.5);
    const half = minus(v128.load(at, BEND_XX), mean);
    // The principal curvatures are mean ± spread.
    const spread = length(half, bendXY);
    const slope = length(slopeX, slopeY);
    // A crest is level, but its flanks are not.
    const flank = length(slope, scaled(greatest(minus(spread, mean), splat(0)), 0.5));
    // Level ground beside a slope is more concave than it is steep, so lakes and valley floors are left alone.
    const concave = f32x4.div(
      greatest(plus(mean, spread), splat(0)),
      plus(slope, greatest(minus(spread, mean), splat(0))),
    );
    const presence = times(
      smooth(saturate(linear(concave, -1.85 * floors, 1.8))),
      smooth(saturate(linear(flank, 1.5 / gentlest, -0.5))),
    );
    const amount = times(v128.load(at, DEPTH), presence);
    const depth = times(amount, scaled(least(flank, splat(steepest)), (FLANK * wavelength) / 4));
    const headroom = v128.load(at, HEADROOM);
    const steepness = least(scaled(flank, 1 / steepest), splat(1.5));
    const convexity = f32x4.div(f32x4.neg(mean), plus(flank, splat(0.1 * steepest)));
    const kind = plus(
      plus(scaled(v128.load(at, COSINE), 2), scaled(convexity, 0.8)),
      linear(steepness, 0.4, -0.25),
    );
    sharpenCrest(at, half, mean, spread, slope);
    const crest = v128.load(at, CREST);
    const ridge = saturate(linear(f32x4.div(crest, flank), 4, -0.2));
    const shown = times(saturate(amount), f32x4.div(least(headroom, depth), plus(depth, splat(TINY))));
    v128.store(at, times(crest, shown), CREST);
    v128.store(at, least(depth, headroom), DEPTH);
    v128.store(at, shown, PRESENCE);
    v128.store(at, plus(v128.load(at, ROCK), plus(linear(kind, variety, 0.55), ridge)), ROCK);
    v128.store(at, scaled(v128.load(at, CLEARANCE), 1 / wavelength), CLEARANCE);
    v128.store(at, splat(0), RELIEF);
    v128.store(at, splat(0), CREASES);
    v128.store(at, ridge, RIDGES);
  }
}

/** A parabola through each half of a sine wave, of so many turns. */
function wave(turns: v128): v128 {
  const part = minus(turns, f32x4.nearest(turns));
  return times(part, linear(f32x4.abs(part), -16, 8));
}

/** Adds one lattice point's stripes, which have a phase, a width, a heading and a depth of their own. */
function addStripes(at: usize, hash: v128, dx: v128, dy: v128, weight: v128, isFirst: bool): void {
  const uphillX = v128.load(at, SLOPE_X);
  const uphillY = v128.load(at, SLOPE_Y);
  const along = dot(dx, uphillX, dy, uphillY);
  const across = plus(
    minus(times(dy, uphillX), times(dx, uphillY)),
    times(along, scaled(byteOf(hash, 1), 0.3)),
  );
  const turns = plus(times(across, linear(byteOf(hash, 2), 0.25, 1)), scaled(byteOf(hash, 0), 0.5));
  const cosine = times(weight, wave(plus(turns, splat(0.25))));
  const sine = times(weight, wave(turns));
  const vigour = times(weight, byteOf(hash, 3));
  v128.store(at, isFirst ? cosine : plus(cosine, v128.load(at, COSINE)), COSINE);
  v128.store(at, isFirst ? sine : plus(sine, v128.load(at, SINE)), SINE);
  v128.store(at, isFirst ? vigour : plus(vigour, v128.load(at, VIGOUR)), VIGOUR);
}

/** Blends the stripes of the four lattice points around. Where they disagree, gullies fork. */
function stripes(work: usize, end: usize, octave: i32, frequency: f32, wraps: bool, seed: i32): void {
  const period = wraps ? frequency : 0;
  for (let at = work; at < end; at += 16) {
    const own = at + 3 * PITCH * (octave as usize);
    const x = plus(
      scaled(v128.load(at, X), frequency),
      plus(v128.load(own, OCTAVES), splat(0.37 * (octave as f32))),
    );
    const y = plus(
      scaled(v128.load(at, Y), frequency),
      plus(v128.load(own, OCTAVES + PITCH), splat(0.61 * (octave as f32))),
    );
    const column = f32x4.floor(x);
    const row = f32x4.floor(y);
    const west = hashAxis(column, period, PRIME_X, seed);
    const east = hashAxis(plus(column, splat(1)), period, PRIME_X, seed);
    const north = hashAxis(row, period, PRIME_Y, ~seed);
    const south = hashAxis(plus(row, splat(1)), period, PRIME_Y, ~seed);
    const dx = minus(x, column);
    const dy = minus(y, row);
    const u = smooth(dx);
    const v = smooth(dy);
    const both = times(u, v);
    addStripes(at, hashCorner(west, north), dx, dy, plus(minus(minus(splat(1), u), v), both), true);
    addStripes(at, hashCorner(east, north), minus(dx, splat(1)), dy, minus(u, both), false);
    addStripes(at, hashCorner(west, south), dx, minus(dy, splat(1)), minus(v, both), false);
    addStripes(at, hashCorner(east, south), minus(dx, splat(1)), minus(dy, splat(1)), both, false);
  }
}

function bareness(rock: v128): v128 {
  return smooth(saturate(linear(rock, 1.5, 0.5)));
}

/** Cuts the octave's gullies, and turns the fall line down their flanks for the next. */
function cut(work: usize, end: usize, octave: i32): void {
  const rank = octave as f32;
  for (let at = work; at < end; at += 16) {
    const cosine = v128.load(at, COSINE);
    const sine = v128.load(at, SINE);
    const rock = v128.load(at, ROCK);
    const bare = bareness(rock);
    // Dividing by |cos| + |sin| makes the wave a triangle: straight flanks, with sharp crests and creases. Debris rounds those.
    const debris = linear(bareness(plus(rock, scaled(cosine, 0.5))), -0.45, 0.45);
    const scale = f32x4.div(splat(1), length(plus(f32x4.abs(cosine), length(sine, debris)), splat(0.36)));
    const profile = times(cosine, scale);
    // The fall line flips at each coarser crest and crease, so finer gullies end before those.
    const clearance = v128.load(at, CLEARANCE);
    const near = minus(splat(1), saturate(scaled(clearance, 3)));
    const reach = times(minus(splat(1), times(near, near)), linear(v128.load(at, VIGOUR), 0.5, 1));
    const strength = times(reach, octave === 0 ? linear(bare, 0.4, 0.6) : linear(bare, 0.85, 0.15));
    const gully = times(strength, profile);
    const rough = plus(linear(bare, 0.05, 0.05), scaled(saturate(minus(rock, splat(0.5))), 0.9));
    const crags = times(rough, v128.load(at + 3 * PITCH * (octave as usize), OCTAVES + 2 * PITCH));
    const depth = v128.load(at, DEPTH);
    v128.store(at, plus(v128.load(at, RELIEF), times(depth, plus(gully, crags))), RELIEF);
    v128.store(at, scaled(depth, octave < 3 ? FIRST_GAIN : GAIN), DEPTH);
    // Ribs are rock, and debris gathers between them.
    v128.store(at, plus(rock, scaled(gully, 1.4 / (2 + rank))), ROCK);

    const distance = times(f32x4.abs(sine), scale);
    const line = times(scaled(strength, 4 / (4 + rank * rank)), saturate(linear(distance, -2.5, 1)));
    v128.store(at, greatest(v128.load(at, CREASES), times(line, saturate(scaled(profile, -1.3)))), CREASES);
    v128.store(at, greatest(v128.load(at, RIDGES), times(line, saturate(scaled(profile, 1.3)))), RIDGES);
    // Where the fall line turns fast the stripes are crowded, and their creases nearer than their phase says.
    const crowding = least(linear(clearance, 2.2, 0.25), splat(1));
    v128.store(at, scaled(least(clearance, times(distance, scaled(crowding, 0.3))), 2), CLEARANCE);

    const sign = v128.and(sine, splat(-0.0));
    const turn = v128.xor(scaled(saturate(strength), max<f32>(BRANCHING - 0.12 * rank, 0.5)), sign);
    const x = plus(v128.load(at, SLOPE_X), times(turn, v128.load(at, SLOPE_Y)));
    const y = minus(v128.load(at, SLOPE_Y), times(turn, v128.load(at, SLOPE_X)));
    const unit = f32x4.div(splat(1), length(x, y));
    v128.store(at, times(x, unit), SLOPE_X);
    v128.store(at, times(y, unit), SLOPE_Y);
  }
}

function finish(work: usize, end: usize): void {
  for (let at = work; at < end; at += 16) {
    const presence = v128.load(at, PRESENCE);
    v128.store(at, saturate(times(v128.load(at, CREASES), presence)), CREASES);
    v128.store(at, saturate(times(v128.load(at, RIDGES), presence)), RIDGES);
    v128.store(at, minus(splat(1), times(bareness(v128.load(at, ROCK)), presence)), LOOSE);
  }
}

/**
 * `frequency` is the widest gullies' across the world, and `wavelength` their width in cells of the smooth surface.
 * Gullies start at the slope `gentlest` and stop deepening at `steepest`, both in heights per cell.
 */
export function carveGullies(
  work: usize,
  count: i32,
  octaves: i32,
  frequency: f32,
  wavelength: f32,
  gentlest: f32,
  steepest: f32,
  variety: f32,
  floors: f32,
  wraps: i32,
  seed: i32,
): void {
  const end = work + ((count as usize) << 2);
  for (let octave = octaves - 1; octave >= 0; octave--) {
    noisePair(
      work,
      end,
      frequency * ((1 << octave) as f32),
      wraps !== 0,
      octave & 1 ? 1 : -1,
      0.29 * (octave as f32),
      seed + 0x2f0b4c47 * (2 * octave + 1),
    );
    wiggle(work, end, octave, octave === octaves - 1);
  }
  noisePair(work, end, max(nearest(frequency / 7), 1), wraps !== 0, 1, 0.5, seed);
  begin(work, end, wavelength, gentlest, steepest, variety, floors);
  for (let octave = 0; octave < octaves; octave++) {
    stripes(
      work,
      end,
      octave,
      frequency * ((1 << octave) as f32),
      wraps !== 0,
      seed + 0x2f0b4c47 * (2 * octave + 2),
    );
    cut(work, end, octave);
  }
  finish(work, end);
}
