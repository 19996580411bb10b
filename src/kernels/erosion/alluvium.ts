// Sediment, after Yuan and others 2019: a river lays down G Qs / A of its load Qs, and picks up K A^m S again, so it
// builds up its bed wherever its slope is too low for its load. What it lays down spreads sideways, as a river does that
// keeps changing its course, into fans, flood plains and deltas.
import { calculate } from '../math/arithmetic.ts';
import { hashPair } from '../random/hash.ts';
import { asPart, type Coroutine } from '../runtime/coroutine.ts';
import { valueAt, type Value } from '../sampling/field.ts';
import { sideOf } from '../sampling/grid.ts';
import { repeatEdges, repeatsOf } from '../sampling/wrapping.ts';
import { Drainage } from '../water/drainage.ts';
import { resized, resizedMask, within } from './surface.ts';

export interface AlluviumSettings {
  /** The thickness of ground that each cell gives to the rivers. */
  supply: Float32Array;
  /** The slope, in heights a world width, at which a small stream just carries the mean supply. */
  grade: number;
  rainfall: Value;
  /** Sediment lies only where this is above 0. */
  mask: Value;
  seaLevel: number;
  wraps: boolean;
  seed: number;
}

export interface Alluvium {
  thickness: Float32Array;
  /** The sediment that left the world, as a thickness over all of it. */
  lost: number;
}

/** The side of the grid that the sediment is routed on. It is the same for every terrain, so drafts get the same plains. */
const ROUTING_SIDE = 65;
/** The load comes down in this many parts, and the rivers find new courses after each. */
const ROUNDS = 10;
/** Cells across the belt over which a river builds up its bed. */
const BELT = 2;

function meanOf(grid: Float32Array, wraps: boolean): number {
  const side = sideOf(grid);
  let sum = 0;
  for (let cell = 0; cell < grid.length; cell++) sum += grid[cell];
  if (wraps) for (const cell of repeatsOf(side)) sum -= grid[cell];
  return sum / (wraps ? (side - 1) * (side - 1) : grid.length);
}

/** One step of diffusion of the surface, in which no cell gives more sediment than it has. */
function spread(
  rock: Float32Array,
  thickness: Float32Array,
  next: Float32Array,
  open: Value,
  seaLevel: number,
  wraps: boolean,
): void {
  const side = sideOf(rock);
  const end = wraps ? side - 1 : side;
  next.set(thickness);
  for (let row = 0; row < end; row++) {
    const northRow = within(row - 1, side, wraps) * side;
    const southRow = within(row + 1, side, wraps) * side;
    for (let column = 0, cell = row * side; column < end; column++, cell++) {
      const held = thickness[cell];
      if (!(held > 0)) continue;
      const top = rock[cell] + held;
      const north = northRow + column;
      const south = southRow + column;
      const west = row * side + within(column - 1, side, wraps);
      const east = row * side + within(column + 1, side, wraps);
      const toNorth = Math.max(0, top - rock[north] - thickness[north]) * valueAt(open, north);
      const toSouth = Math.max(0, top - rock[south] - thickness[south]) * valueAt(open, south);
      const toWest = Math.max(0, top - rock[west] - thickness[west]) * valueAt(open, west);
      const toEast = Math.max(0, top - rock[east] - thickness[east]) * valueAt(open, east);
      const all = toNorth + toSouth + toWest + toEast;
      if (!(all > 0)) continue;
      // Still water moves it little, so a delta has a level top and a steep front.
      const given = Math.min(held, all * (top < seaLevel ? 0.02 : 0.2));
      const share = given / all;
      next[cell] -= given;
      next[north] += share * toNorth;
      next[south] += share * toSouth;
      next[west] += share * toWest;
      next[east] += share * toEast;
    }
  }
  thickness.set(next);
  if (wraps) repeatEdges(thickness);
}

function* route(rock: Float32Array, settings: AlluviumSettings): Coroutine<Alluvium> {
  const { seaLevel, wraps, seed } = settings;
  const side = sideOf(rock);
  const supply = resized(settings.supply, side, wraps);
  const [rainfall, mask] = [settings.rainfall, settings.mask].map((value) => resizedMask(value, side, wraps));
  const [thickness, surface, areas, loads, spare] = Array.from(
    { length: 5 },
    () => new Float32Array(rock.length),
  );
  const drainage = new Drainage(side, { wraps, inlandSeas: true });
  const { order, receivers, runs } = drainage;
  // G / K, in cells.
  const grade = settings.grade / (side - 1) / (meanOf(supply, wraps) / ROUNDS || 1);
  let lost = 0;
  for (let round = 0; round < ROUNDS; round++) {
    calculate('add', surface, rock, thickness);
    yield* asPart(
      round / ROUNDS,
      round / ROUNDS,
      drainage.descend(surface, seaLevel, hashPair(seed, round), areas),
    );
    if (rainfall !== 1) {
      calculate('maximum', areas, rainfall, 0.05);
      drainage.accumulate(areas);
    }
    calculate('divide', loads, supply, ROUNDS);
    for (let rank = (wraps ? (side - 1) * (side - 1) : order.length) - 1; rank >= 0; rank--) {
      const cell = order[rank];
      const receiver = receivers[cell];
      const load = loads[cell];
      let laid = load * valueAt(mask, cell);
      if (receiver !== cell) {
        const drop = surface[cell] - Math.max(seaLevel, surface[receiver]);
        const graded = (runs[cell] * grade * load) / areas[cell] / Math.sqrt(Math.sqrt(areas[cell]));
        laid = Math.max(-thickness[cell], Math.min(laid / 2, BELT * (graded - drop)));
        loads[receiver] += load - laid;
      } else {
        const [column, row] = [cell % side, (cell / side) | 0];
        if (!wraps && Math.min(column, row, side - 1 - column, side - 1 - row) === 0) laid = 0;
        else if (surface[cell] < seaLevel) laid /= 2;
        else laid = Math.min(laid, (3 * settings.grade) / (side - 1));
        lost += load - laid;
      }
      thickness[cell] += laid;
    }
    for (let step = 0; step < 2; step++) spread(rock, thickness, spare, mask, seaLevel, wraps);
  }
  return { thickness, lost: lost / (wraps ? (side - 1) * (side - 1) : rock.length) };
}

export function* depositAlluvium(terrain: Float32Array, settings: AlluviumSettings): Coroutine<Alluvium> {
  const { seaLevel, wraps } = settings;
  const finest = sideOf(terrain);
  let rock = resized(terrain, Math.min(ROUTING_SIDE, finest), wraps);
  const routed = yield* asPart(0, 0.4, route(rock, settings));
  let { thickness } = routed;
  const volume = meanOf(thickness, wraps);
  while (rock.length < terrain.length) {
    const doubled = 2 * sideOf(rock) - 1;
    const side = doubled * 1.3 < finest ? doubled : finest;
    calculate('add', rock, rock, thickness);
    const [surface, depth] = [resized(rock, side, wraps), resized(thickness, side, wraps)];
    rock = side === finest ? terrain : resized(terrain, side, wraps);
    const mask = resizedMask(settings.mask, side, wraps);
    thickness = surface;
    calculate('subtract', thickness, surface, rock);
    calculate('multiply', depth, depth, 4);
    calculate('minimum', thickness, thickness, depth);
    calculate('maximum', thickness, thickness, 0);
    for (let step = 0; step < 4; step++) {
      spread(rock, thickness, depth, mask, seaLevel, wraps);
      yield 0.4 + (0.6 * side) / finest;
    }
  }
  return { thickness, lost: routed.lost + volume - meanOf(thickness, wraps) };
}
