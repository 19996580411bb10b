// Where the samples of a render lie. They are as far apart to the south as to the east, so an oblong is never stretched.
import { areaOf, type Area, type Region } from '../kernels/sampling/area.ts';

/** From west to east, and from north to south. */
export type Pair = readonly [across: number, down: number];

/** A square's side, or an oblong's two. */
export type Sides = number | Pair;

/** A part of the world: its north-west corner and its sides, in world widths. */
export interface Rectangle<Size extends Sides = Sides> {
  x: number;
  y: number;
  size: Size;
}

/** Samples that start at the region's corner, and whose longer side spans it. */
export interface Frame {
  size: Pair;
  region: Region;
}

export function pairOf(sides: Sides): Pair {
  return typeof sides === 'number' ? [sides, sides] : sides;
}

export function longerOf(sides: Sides): number {
  return Math.max(...pairOf(sides));
}

/** In world widths. */
export function spacingOf({ size, region }: Frame): number {
  return region.size / (longerOf(size) - 1);
}

/** From the first sample to the last. */
export function rectangleOf({ size, region }: Frame): Rectangle<Pair> {
  const along = (samples: number): number => region.size * ((samples - 1) / (longerOf(size) - 1));
  return { x: region.x, y: region.y, size: [along(size[0]), along(size[1])] };
}

/**
 * One number of samples goes along the longer side of the region. Two fill as much of it as they can, from its corner;
 * or with no region, the middle of the world.
 */
export function frameOf(size: Sides, region?: Rectangle): Frame {
  if (!region) {
    const frame = { size: pairOf(size), region: { x: 0, y: 0, size: 1 } };
    const [across, down] = rectangleOf(frame).size;
    return { ...frame, region: { x: (1 - across) / 2, y: (1 - down) / 2, size: 1 } };
  }
  const { x, y } = region;
  const sides = pairOf(region.size);
  if (typeof size !== 'number') {
    const spans = sides.map((side, axis) => side * ((longerOf(size) - 1) / (size[axis] - 1)));
    return { size, region: { x, y, size: Math.min(...spans) } };
  }
  const span = longerOf(sides);
  const samples = (side: number): number => Math.max(2, Math.round(((size - 1) * side) / span) + 1);
  return { size: [samples(sides[0]), samples(sides[1])], region: { x, y, size: span } };
}

export function areaOfFrame({ size, region }: Frame): Area {
  return { ...areaOf(longerOf(size), region), width: size[0], height: size[1] };
}
