// How much of the sky each cell sees. Along each line over the map, the skyline is the upper convex hull of the ground
// passed so far, which takes linear time (Timonen and Westerholm 2010).
import type { Steps } from './field.ts';
import { sideOf } from './grid.ts';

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

function sweep(sky: Float32Array, heights: Float32Array, east: number, south: number, relief: number): void {
  const side = sideOf(heights);
  const [hullHeights, hullPlaces] = [new Float64Array(side), new Int32Array(side)];
  const scale = relief / Math.sqrt(east * east + south * south);
  const inside = (place: number): boolean => place >= 0 && place < side;
  const walk = (x: number, y: number): void => {
    for (let place = 0, top = -1; inside(x) && inside(y); place++, x += east, y += south) {
      const height = heights[y * side + x];
      while (
        top > 0 &&
        (hullHeights[top] - height) * (place - hullPlaces[top - 1]) <=
          (hullHeights[top - 1] - height) * (place - hullPlaces[top])
      )
        top--;
      const rise =
        top < 0 ? 0 : Math.max(0, ((hullHeights[top] - height) * scale) / (place - hullPlaces[top]));
      // The squared cosine of the skyline's angle is the light that level ground gets from an even sky.
      sky[y * side + x] += 1 / (DIRECTIONS.length * (1 + rise * rise));
      hullHeights[++top] = height;
      hullPlaces[top] = place;
    }
  };
  for (let y = 0; y < side; y++)
    for (let x = 0; x < side; x++) if (!inside(x - east) || !inside(y - south)) walk(x, y);
}

/** 1 on an open plain. `tallness` is height 1 in world widths. */
export function* openSky(heights: Float32Array, tallness: number): Steps<Float32Array> {
  const sky = new Float32Array(heights.length);
  for (const [done, [east, south]] of DIRECTIONS.entries()) {
    sweep(sky, heights, east, south, tallness * (sideOf(heights) - 1));
    yield done / DIRECTIONS.length;
  }
  return sky;
}
