// Erosion detail at a single position: octaves of stripes that run downhill, each turned by the flanks of the last so
// that they branch (after Johansen's gully filter). Noise makes their crests jagged, and parts the slope into bare rock,
// gullied ground and smooth scree.
'use float32';
import { nearest } from '../../language/intrinsics.ts';
import { greatest, least, remap, saturate } from '../math/operators.ts';
import { clamp } from '../math/scalar.ts';
import { timesSignOf } from '../math/trigonometry.ts';
import { hashPair } from '../random/hash.ts';
import type { Point } from '../sampling/field.ts';
import { wrapped } from '../sampling/positions.ts';
import type { SmoothSurface } from '../sampling/spline.ts';
import { noisePair, smooth, stripesAt, type Pattern } from './gully-noise.ts';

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
  /** Of the smooth surface's lattice, in world widths. */
  spacing: number;
  wraps: boolean;
  seed: number;
}

/** These may differ from place to place. */
export interface GullyControls {
  /** Against the usual depth. */
  depth: number;
  /** The most that the widest gullies may cut, as a height. */
  headroom: number;
  /** From -1, all loose ground, to 1, all bare rock. */
  rock: number;
  /** Cells to the nearest stream. The finer a gully is, the nearer it comes. */
  clearance: number;
}

export interface Gullies {
  /** Heights to add: the gullies and crags, and what the smooth surface has rounded off its crests. */
  relief: number;
  crest: number;
  /** Masks. */
  creases: number;
  ridges: number;
  loose: number;
}

/** The settings in the lattice's units: the widest gullies' width in cells, and slopes in heights per cell. */
type Scale = Record<'wavelength' | 'gentlest' | 'steepest' | 'octaves', number>;

const MOST_OCTAVES = 14;
/** A flank's slope, against that of the ground. */
const FLANK = 0.62;
/** Each octave's height against the last. The first few fall faster, or slopes would add up to cliffs. */
const [FIRST_GAIN, GAIN] = [0.41, 0.45];
/** The tangent of the angle at which a gully leaves the widest. Finer ones have gentler flanks, and turn less. */
const BRANCHING = 0.95;
/** How far noise pushes a gully sideways, in its wavelengths. */
const WIGGLE = 0.11;
/** The radius over which the spline rounds a crest, in cells. */
const ROUNDING = 0.85;
const TINY = 1e-30;

function length(x: number, y: number): number {
  return Math.sqrt(x * x + y * y + TINY);
}

/** Under -1/3 the ground is loose, and over 1/3 bare. */
function bareness(rock: number): number {
  return smooth(saturate(rock * 1.5 + 0.5));
}

/** Gullies fade out towards the sea, and never cut below it. */
export function headroomOf(height: number, seaLevel: number): number {
  'use float64';
  return greatest(remap(height, seaLevel, seaLevel + 1, 0, 0.3), 0);
}

function scaleOf({ frequency, finest, spacing, gentlest, steepest }: GullySettings): Scale {
  'use float64';
  let octaves = 1;
  for (let next = 2 * frequency; next < 1.5 * finest && octaves < MOST_OCTAVES; next *= 2) octaves++;
  const perCell = (slope: number): number => clamp(slope * spacing, 1e-12, 1e12);
  return {
    wavelength: 1 / (frequency * spacing),
    gentlest: perCell(gentlest),
    steepest: perCell(steepest),
    octaves,
  };
}

function seedOf(seed: number, pattern: number): number {
  'use float64';
  return (hashPair(seed, 0) + Math.imul(0x2f0b4c47, pattern)) | 0;
}

/** The principal curvatures are mean ± spread. */
type Curvature = Record<'mean' | 'half' | 'spread', number>;

/**
 * Undoes the spline's rounding of a crest: gives it back its height, and turns the fall line beside it down the flank.
 * The slope across a crest says how far away it is, since there it is 0. `turning` is the fall line's radius, in cells.
 */
function sharpenCrest(
  { slopeX, slopeY, bendXY }: SmoothSurface,
  { mean, half, spread }: Curvature,
  slope: number,
): { crest: number; uphill: Point; turning: number } {
  const bend = greatest(least(spread - mean, spread + spread) - slope * 0.05, TINY);
  // The slope's part along the direction of the strongest convexity.
  const unit = 0.5 / spread;
  const acrossX = ((spread - half) * slopeX - bendXY * slopeY) * unit;
  const acrossY = ((spread + half) * slopeY - bendXY * slopeX) * unit;
  const across = length(acrossX, acrossY);
  const lack = greatest(bend * ROUNDING - across, 0);
  // On a steep, even slope the direction of the convexity is noise, and would leave scratches.
  const boost = lack / (across + bend * 0.3 + slope * 0.8);
  const [x, y] = [slopeX + acrossX * boost, slopeY + acrossY * boost];
  const size = length(x, y);
  return {
    crest: (lack * lack) / (bend + bend),
    uphill: { x: x / size, y: y / size },
    turning: size / (length(mean, spread * 1.4) * (boost * 0.8 + 1)),
  };
}

/** `presence` is how much detail the place gets at all, and `clearance` is in the widest gullies' wavelengths. */
type Start = Record<'crest' | 'depth' | 'presence' | 'rock' | 'clearance' | 'ridge', number> & {
  uphill: Point;
};

/** From the smooth surface: the fall line, the depth of the widest gullies, and the kind of ground, which `patches` varies. */
function begin(
  surface: SmoothSurface,
  controls: GullyControls,
  { wavelength, gentlest, steepest }: Scale,
  { variety, floors }: GullySettings,
  patches: number,
): Start {
  const mean = (surface.bendXX + surface.bendYY) * 0.5;
  const half = surface.bendXX - mean;
  const spread = length(half, surface.bendXY);
  const slope = length(surface.slopeX, surface.slopeY);
  const convex = greatest(spread - mean, 0);
  // A crest is level, but its flanks are not.
  const flank = length(slope, convex * 0.5);
  // Level ground beside a slope is more concave than it is steep, so lakes and valley floors are left alone.
  const concave = greatest(mean + spread, 0) / (slope + convex);
  const amount =
    controls.depth *
    (smooth(saturate(concave * (-1.85 * floors) + 1.8)) * smooth(saturate(flank * (1.5 / gentlest) - 0.5)));
  const depth = amount * (least(flank, steepest) * ((FLANK * wavelength) / 4));
  const steepness = least(flank * (1 / steepest), 1.5);
  const kind = patches * 2 + (-mean / (flank + 0.1 * steepest)) * 0.8 + (steepness * 0.4 - 0.25);
  const { crest, uphill, turning } = sharpenCrest(surface, { mean, half, spread }, slope);
  const ridge = saturate((crest / flank) * 4 - 0.2);
  const presence = saturate(amount) * (least(controls.headroom, depth) / (depth + TINY));
  return {
    crest: crest * presence,
    depth: least(depth, controls.headroom),
    presence,
    rock: controls.rock + (kind * variety + 0.55 + ridge),
    clearance: least(controls.clearance, turning * 0.6) * (1 / wavelength),
    ridge,
    uphill,
  };
}

export function gulliesAt(
  given: Point,
  surface: SmoothSurface,
  controls: GullyControls,
  settings: GullySettings,
): Gullies {
  const { wraps, seed } = settings;
  const at = wraps ? wrapped(given) : given;
  const scale = scaleOf(settings);
  const patternOf = (octave: number, use: number): Pattern => ({
    frequency: settings.frequency * (1 << octave),
    wraps,
    seed: seedOf(seed, (octave << 1) + use),
  });

  // An octave is pushed by its own noise and that of all finer ones, so its crests are as jagged as their gullies.
  const [easts, souths, crags] = [
    new Float32Array(MOST_OCTAVES),
    new Float32Array(MOST_OCTAVES),
    new Float32Array(MOST_OCTAVES),
  ];
  let [east, south] = [0, 0];
  for (let octave = (scale.octaves | 0) - 1; octave >= 0; octave--) {
    const [a, b] = noisePair(at, patternOf(octave, 1), (octave & 1) === 1 ? 1 : -1, 0.29 * octave);
    east = a * WIGGLE + east * 0.5;
    south = b * WIGGLE + south * 0.5;
    easts[octave] = east;
    souths[octave] = south;
    crags[octave] = (a - b - (Math.abs(a + b) - 0.25)) * 0.5;
  }

  const broad = { frequency: Math.max(nearest(settings.frequency / 7), 1), wraps, seed: seedOf(seed, 0) };
  const start = begin(surface, controls, scale, settings, noisePair(at, broad, 1, 0.5)[0]);
  let { depth, rock, clearance, ridge: ridges } = start;
  let [relief, creases, uphillX, uphillY] = [0, 0, start.uphill.x, start.uphill.y];
  for (let octave = 0; octave < scale.octaves; octave++) {
    const pattern = patternOf(octave, 2);
    const x = at.x * pattern.frequency + (easts[octave] + 0.37 * octave);
    const y = at.y * pattern.frequency + (souths[octave] + 0.61 * octave);
    const { cosine, sine, vigour } = stripesAt({ x, y }, { x: uphillX, y: uphillY }, pattern);
    const bare = bareness(rock);
    // Dividing by |cos| + |sin| makes the wave a triangle: straight flanks, with sharp crests and creases. Debris rounds those.
    const debris = bareness(rock + cosine * 0.5) * -0.45 + 0.45;
    const flattening = 1 / length(Math.abs(cosine) + length(sine, debris), 0.36);
    const [profile, distance] = [cosine * flattening, Math.abs(sine) * flattening];
    // The fall line flips at each coarser crest and crease, so finer gullies end before those.
    const near = 1 - saturate(clearance * 3);
    const strength =
      (1 - near * near) *
      (vigour * 0.5 + 1) *
      (bare * (octave === 0 ? 0.4 : 0.85) + (octave === 0 ? 0.6 : 0.15));
    const gully = strength * profile;
    const rough = bare * 0.05 + 0.05 + saturate(rock - 0.5) * 0.9;
    relief += depth * (gully + rough * crags[octave]);
    depth *= octave < 3 ? FIRST_GAIN : GAIN;
    // Ribs are rock, and debris gathers between them.
    rock += gully * (1.4 / (2 + octave));

    const line = strength * (4 / (4 + octave * octave)) * saturate(distance * -2.5 + 1);
    creases = greatest(creases, line * saturate(profile * -1.3));
    ridges = greatest(ridges, line * saturate(profile * 1.3));
    // Where the fall line turns fast the stripes are crowded, and their creases nearer than their phase says.
    const crowding = least(clearance * 2.2 + 0.25, 1);
    clearance = least(clearance, distance * (crowding * 0.3)) * 2;

    // The next octave's fall line runs down these flanks.
    const turn = timesSignOf(saturate(strength) * Math.max(BRANCHING - 0.12 * octave, 0.5), sine);
    const [turnedX, turnedY] = [uphillX + turn * uphillY, uphillY - turn * uphillX];
    const unit = 1 / length(turnedX, turnedY);
    uphillX = turnedX * unit;
    uphillY = turnedY * unit;
  }
  const { crest, presence } = start;
  return {
    relief,
    crest,
    creases: saturate(creases * presence),
    ridges: saturate(ridges * presence),
    loose: 1 - bareness(rock) * presence,
  };
}
