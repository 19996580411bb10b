// How much of the sky each cell sees. Along each line over the map, the skyline is the upper convex hull of the ground
// passed so far, which takes linear time (Timonen and Westerholm 2010).
import { float32 } from '../../language/intrinsics.ts';
import type { Coroutine } from '../runtime/coroutine.ts';
import { sideOf } from '../sampling/grid.ts';

const QUARTER = [
  [1, 0],
  [2, 1],
  [1, 1],
  [1, 2],
];
const DIRECTIONS = QUARTER.flatMap(([x, y]) => [
  [x, y],
  [-y, x],
  [-x, -y],
  [y, -x],
]);

/** The ground passed so far that can still be on the skyline: heights, and places along the line. */
type Hull = [heights: Float64Array, places: Float64Array];

function walk(
  sky: Float32Array,
  heights: Float32Array,
  first: number,
  stride: number,
  count: number,
  scale: number,
  [hullHeights, hullPlaces]: Hull,
): void {
  hullHeights[0] = heights[first];
  hullPlaces[0] = 0;
  sky[first] += 1 / DIRECTIONS.length;
  for (let place = 1, top = 0, cell = first + stride; place < count; place++, cell += stride) {
    const height = heights[cell];
    let above = hullHeights[top] - height;
    let away = place - hullPlaces[top];
    for (; top > 0; top--) {
      const nextAbove = hullHeights[top - 1] - height;
      const nextAway = place - hullPlaces[top - 1];
      if (above * nextAway > nextAbove * away) break;
      above = nextAbove;
      away = nextAway;
    }
    const rise = (above + Math.abs(above)) * 0.5 * scale;
    // The squared cosine of the skyline's angle is the light that level ground gets from an even sky.
    sky[cell] += (away * away) / (DIRECTIONS.length * (away * away + rise * rise));
    hullHeights[++top] = height;
    hullPlaces[top] = place;
  }
}

function sweep(sky: Float32Array, heights: Float32Array, east: number, south: number, relief: number): void {
  const side = sideOf(heights);
  const hull: Hull = [new Float64Array(side), new Float64Array(side)];
  const scale = relief / Math.sqrt(east * east + south * south);
  const inside = (place: number): boolean => place >= 0 && place < side;
  const cellsLeft = (place: number, offset: number): number =>
    offset === 0 ? side : Math.floor((offset > 0 ? side - 1 - place : place) / Math.abs(offset));
  for (let y = 0; y < side; y++) {
    // Lines start where the cell before would lie outside: in whole rows, or at one end of a row.
    const [from, to] = !inside(y - south)
      ? [0, side]
      : east > 0
        ? [0, Math.min(side, east)]
        : [Math.max(0, side + east), side];
    for (let x = from; x < to; x++)
      walk(
        sky,
        heights,
        y * side + x,
        (south * side + east) | 0,
        1 + Math.min(cellsLeft(x, east), cellsLeft(y, south)),
        scale,
        hull,
      );
  }
}

/** 1 on an open plain. `verticalScale` is height 1 in world widths. */
export function* skyViewFactor(heights: Float32Array, verticalScale: number): Coroutine<Float32Array> {
  const sky = new Float32Array(heights.length);
  for (const [done, [east, south]] of DIRECTIONS.entries()) {
    sweep(sky, heights, east, south, verticalScale * (sideOf(heights) - 1));
    yield done / DIRECTIONS.length;
  }
  return sky;
}

/**
 * The share of the sky that is hidden from a place where the grid has this view factor. Where its true height lies
 * `sunk` cell widths below the grid's terrain, the skyline stands that much higher over the distance of two cells.
 */
export function hiddenSky(viewFactor: number, sunk: number): number {
  'use float64';
  const open = Math.min(1, Math.max(1e-6, viewFactor));
  const tangent = Math.max(0, Math.sqrt((1 - open) / open) + sunk / 2);
  return float32((tangent * tangent) / (1 + tangent * tangent));
}
