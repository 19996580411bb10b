// Cuts a channel along every stream that gathers enough water.
import { nearSegment, type Vec2 } from '../geometry/lines.ts';
import { lerp, smoothstep } from '../math/scalar.ts';
import { asPart, type Coroutine } from '../runtime/coroutine.ts';
import { areaOf, positionsOf } from '../sampling/area.ts';
import { breachDepressions, drainageOf, type Drainage } from '../water/drainage.ts';

export interface RiverSettings {
  /** The share of the world that must drain through a cell for a river to start there. */
  catchment: number;
  /** Of a river that drains a tenth of the world: in world widths, and as a height. */
  width: number;
  depth: number;
  /** The width of the valley, in river widths. */
  banks: number;
  seaLevel: number;
}

/** Each river cell's position, averaged along its main stream to take the grid's corners out. */
function smoothCourses(
  { side, receivers }: Drainage,
  cells: number[],
  areas: Float32Array,
): Map<number, Vec2> {
  const mainDonors = new Map<number, number>();
  for (const cell of cells) {
    const rival = mainDonors.get(receivers[cell]);
    if (receivers[cell] !== cell && (rival === undefined || areas[rival] < areas[cell]))
      mainDonors.set(receivers[cell], cell);
  }
  let spots = new Map(
    cells.map((cell): [number, Vec2] => [
      cell,
      [(cell % side) / (side - 1), Math.floor(cell / side) / (side - 1)],
    ]),
  );
  for (let pass = 0; pass < 3; pass++) {
    const before = spots;
    spots = new Map(
      [...before].map(([cell, spot]): [number, Vec2] => {
        const [up, down] = [mainDonors.get(cell) ?? cell, receivers[cell]].map(
          (other) => before.get(other) ?? spot,
        );
        return [
          cell,
          receivers[cell] === cell
            ? spot
            : [(up[0] + spot[0] + down[0]) / 3, (up[1] + spot[1] + down[1]) / 3],
        ];
      }),
    );
  }
  return spots;
}

/** `water` is 1 in the channels. */
export function* carveRivers(
  terrain: Float32Array,
  settings: RiverSettings,
): Coroutine<{ heights: Float32Array; water: Float32Array }> {
  const areas = new Float32Array(terrain.length);
  const drainage = yield* asPart(0, 0.5, drainageOf(terrain, settings.seaLevel, areas));
  const { side, order, receivers } = drainage;
  const least = Math.max(2, settings.catchment * terrain.length);
  const cells = Array.from(order.filter((cell) => areas[cell] >= least));
  const beds = terrain.slice();
  const sizeAt = (cell: number): number => Math.sqrt(Math.sqrt(areas[cell] / terrain.length) / 0.316);
  for (const cell of cells) beds[cell] -= settings.depth * sizeAt(cell);
  breachDepressions(beds, drainage);
  const spots = smoothCourses(drainage, cells, areas);
  const at = positionsOf(areaOf(side));
  const [heights, water] = [terrain.slice(), new Float32Array(terrain.length)];
  const drawn = new Set<number>();
  for (const [done, cell] of cells.toReversed().entries()) {
    if (drawn.has(cell)) continue;
    const from = spots.get(cell) as Vec2;
    const size = sizeAt(cell);
    const half = (settings.width * size * size) / 2;
    const floor = Math.max(half, 0.75 / side);
    const reach = floor * (1 + settings.banks) + 1 / side;
    // A stream narrower than a cell covers only part of it.
    const cover = Math.min(1, 2 * half * side + 0.25);
    // A wide river is drawn in pieces as long as half its width, or the work would grow with the cube of the grid.
    let end = receivers[cell];
    for (
      let length = 2;
      length <= floor * side && !drawn.has(end) && areas[receivers[end]] < 1.1 * areas[cell];
      length++
    ) {
      drawn.add(end);
      end = receivers[end];
    }
    nearSegment(at, from, spots.get(end) ?? from, reach, (index, distance, along) => {
      const bed = lerp(beds[cell], beds[end], along);
      heights[index] = Math.min(
        heights[index],
        lerp(bed, terrain[index], smoothstep(floor, reach, distance)),
      );
      water[index] = Math.max(
        water[index],
        cover * smoothstep(floor + 0.6 / side, floor - 0.6 / side, distance),
      );
    });
    if (done % 64 === 0) yield 0.5 + (0.5 * done) / cells.length;
  }
  return { heights, water };
}
