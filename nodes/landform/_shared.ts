import { field, type Numbers, type Sample } from '../../src/graph/definition.ts';
import { length, operand, type NumberParam } from '../../src/graph/params.ts';
import { blend } from '../../src/kernels/math/operators.ts';
import { clamp, hypot, smoothstep } from '../../src/kernels/math/scalar.ts';
import { ridgedMultifractal } from '../../src/kernels/noise/multifractal.ts';
import { hashPair } from '../../src/kernels/random/hash.ts';
import type { Point } from '../../src/kernels/sampling/field.ts';
import { float32 } from '../../src/language/intrinsics.ts';
import { relativeTo, wobbled } from '../placing.ts';

export const LANDFORM = { family: 'landform', inputs: {}, outputs: { out: field('Out', 'The terrain.') } };

export type LandformSample<Par> = Sample<unknown, Numbers<Par>>;

export const GROUND = {
  ...operand(
    'Ground',
    0.22,
    'The height of the land around it. Wire a terrain here to build on that.',
    [0, 1],
  ),
  wire: 'optional',
} as const;

export function breadth(
  value: number,
  help = 'How far it is across, at its foot.',
): NumberParam & { wire?: never } {
  return length('Size', value, help, [0.05, 2], [0.001, 10]);
}

/** Ridged noise whose crests run outwards from the origin, as spurs and gullies do. */
export function spursAt({ x, y }: Point, frequency: number, seed: number): number {
  'use float64';
  const pull = 1 / (0.25 + 0.75 * hypot(x, y));
  const octaves = { frequency, octaves: 7, gain: 0.45, lacunarity: 2, offset: 0.6, spread: 2 };
  return ridgedMultifractal({ x: float32(x * pull), y: float32(y * pull) }, octaves, seed);
}

/** 0 at 0 and 1 at 1, with `count` cliffs between, each above a slope of scree. */
export function ledges(share: number, count: number): number {
  'use float64';
  const place = clamp(share, 0, 1) * count;
  const step = Math.floor(place);
  const part = place - step;
  return (step + 0.45 * part * part + 0.55 * smoothstep(0.72, 0.95, part)) / count;
}

/** For a noise whose features are longer along x. It is moved off the lattice's line, where Perlin noise is weak. */
export function stretched({ x, y }: Point, scale: number): Point {
  'use float64';
  return { x: blend(0.37, 0.37 + scale, x), y };
}

/** Of the widest fraying, in cycles across a landform. Seven more octaves take it past a sample of 8193. */
const FRAYING = { frequency: 32, octaves: 8, gain: 0.52 };

/**
 * A position pushed aside by fine noise. A landform that is read there has rough slopes and ragged crests and cliffs at any
 * zoom, while level ground stays level. `size` is the landform's, in world widths.
 */
export function frayed(at: Point, centre: Point, size: number, seed: number): Point {
  'use float64';
  const { x, y } = wobbled(relativeTo(at, centre, size), 0.005, FRAYING, hashPair(seed, 200));
  return { x: blend(centre.x, centre.x + size, x), y: blend(centre.y, centre.y + size, y) };
}
