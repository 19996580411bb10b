// Sediment, after Yuan and others 2019: a river lays down G Qs / A of its load Qs, and picks up K A^m S again, so it
// builds up its bed wherever its slope is too low for its load. What it lays down spreads sideways, as a river does that
// keeps changing its course, into fans, flood plains and deltas.
import FlatQueue from 'flatqueue';
import { calculate } from '../math/arithmetic.ts';
import { hashPair } from '../random/hash.ts';
import { asPart, type Coroutine } from '../runtime/coroutine.ts';
import { fill, type Value } from '../sampling/field.ts';
import { borderOf, EASTS, sideOf, SOUTHS } from '../sampling/grid.ts';
import { originalOf, repeatEdges, repeatsOf } from '../sampling/wrapping.ts';
import { Drainage } from '../water/drainage.ts';
import { resized, resizedMask, within } from './surface.ts';

export interface AlluviumSettings {
  /** The thickness of gravel and sand that each cell gives to the rivers. */
  supply: Float32Array;
  /** In heights a world width: the slope at which a small stream just carries the mean supply, and that of a silted basin. */
  grade: number;
  basinGrade: number;
  rainfall: Value;
  /** Sediment lies only where this is above 0. */
  mask: Value;
  seaLevel: number;
  wraps: boolean;
  seed: number;
}

/**
 * Amounts are thicknesses over the whole world. What lies on it is the supply, plus `silt`, less `lost`: exactly on the
 * routing grid, and roughly on a finer one.
 */
export interface Alluvium {
  thickness: Float32Array;
  /** What settled in closed basins of the fine load, which rivers otherwise carry away. */
  silt: number;
  lost: number;
}

/** The side of the grid that the sediment is routed on. It is the same for every terrain, so drafts get the same plains. */
const ROUTING_SIDE = 65;
/** The load comes down in this many parts, and the rivers find new courses after each. */
const ROUNDS = 8;
/** Cells across the belt over which a river builds up its bed. */
const BELT = 6;

function meanOf(grid: Float32Array, wraps: boolean): number {
  const side = sideOf(grid);
  let sum = 0;
  for (let cell = 0; cell < grid.length; cell++) sum += grid[cell];
  if (wraps) for (const cell of repeatsOf(side)) sum -= grid[cell];
  return sum / (wraps ? (side - 1) * (side - 1) : grid.length);
}

function maskOn(side: number, { mask, wraps }: AlluviumSettings): Float32Array {
  const open = new Float32Array(side * side);
  fill(open, resizedMask(mask, side, wraps));
  return open;
}

/** Diffusion of the surface, in which no cell gives more sediment than it has. */
function spread(
  rock: Float32Array,
  thickness: Float32Array,
  open: Float32Array,
  steps: number,
  { seaLevel, wraps, grade }: AlluviumSettings,
): void {
  const side = sideOf(rock);
  const end = wraps ? side - 1 : side;
  const front = grade / (side - 1);
  const tops = new Float32Array(rock.length);
  const holding = new Float32Array(rock.length);
  const spreadRow = (row: number): void => {
    const northRow = within(row - 1, side, wraps) * side;
    const southRow = within(row + 1, side, wraps) * side;
    for (let column = 0, cell = row * side; column < end; column++, cell++) {
      if (!(holding[cell] > 0)) continue;
      const north = northRow + column;
      const south = southRow + column;
      const west = row * side + within(column - 1, side, wraps);
      const east = row * side + within(column + 1, side, wraps);
      // Still water holds sediment at a steep slope, so a delta has a level top and a steep front.
      const top = tops[cell] < seaLevel ? tops[cell] - front : tops[cell];
      const floor = tops[cell] < seaLevel ? -Infinity : seaLevel;
      const toNorth = Math.max(0, top - Math.max(floor, tops[north])) * open[north];
      const toSouth = Math.max(0, top - Math.max(floor, tops[south])) * open[south];
      const toWest = Math.max(0, top - Math.max(floor, tops[west])) * open[west];
      const toEast = Math.max(0, top - Math.max(floor, tops[east])) * open[east];
      const all = toNorth + toSouth + toWest + toEast;
      if (!(all > 0)) continue;
      const share = Math.min(holding[cell] / all, 0.2);
      thickness[cell] -= share * all;
      thickness[north] += share * toNorth;
      thickness[south] += share * toSouth;
      thickness[west] += share * toWest;
      thickness[east] += share * toEast;
    }
  };
  for (let step = 0; step < steps; step++) {
    calculate('add', tops, rock, thickness);
    holding.set(thickness);
    for (let row = 0; row < end; row++) spreadRow(row);
  }
  calculate('maximum', thickness, thickness, 0);
  if (wraps) repeatEdges(thickness);
}

/** Raises basins to plains that slope towards their outlets: a priority flood (Barnes, Lehman and Mulla 2014) that climbs. */
function siltUp(
  rock: Float32Array,
  thickness: Float32Array,
  open: Float32Array,
  { seaLevel, wraps, basinGrade }: AlluviumSettings,
): void {
  const side = sideOf(rock);
  const ground = rock.map((height, cell) => height + thickness[cell]);
  const levels = new Float32Array(rock.length).fill(Infinity);
  const queue = new FlatQueue<number>();
  const reach = (cell: number, level: number): void => {
    levels[cell] = level;
    queue.push(cell, levels[cell]);
  };
  const cells = Array.from(ground.keys()).filter((cell) => !wraps || originalOf(cell, side) === cell);
  // Ground that may not change is not drained either.
  for (const cell of cells) if (ground[cell] < seaLevel || open[cell] === 0) reach(cell, ground[cell]);
  if (!wraps) for (const cell of borderOf(side)) reach(cell, ground[cell]);
  if (queue.length === 0) {
    const lowest = cells.reduce((one, other) => (ground[other] < ground[one] ? other : one));
    reach(lowest, ground[lowest]);
  }
  for (let cell = queue.pop(); cell !== undefined; cell = queue.pop()) {
    const [column, row] = [cell % side, (cell / side) | 0];
    for (let direction = 0; direction < 8; direction++) {
      const next =
        within(row + SOUTHS[direction], side, wraps) * side + within(column + EASTS[direction], side, wraps);
      const climb = (basinGrade / (side - 1)) * (direction < 4 ? 1 : Math.SQRT2);
      const level = Math.fround(Math.max(ground[next], levels[cell] + climb));
      if (level < levels[next]) reach(next, level);
    }
  }
  for (const cell of cells)
    if (levels[cell] < Infinity) thickness[cell] += open[cell] * (levels[cell] - ground[cell]);
  if (wraps) repeatEdges(thickness);
}

function* route(rock: Float32Array, settings: AlluviumSettings): Coroutine<Alluvium> {
  const { seaLevel, wraps, seed } = settings;
  const side = sideOf(rock);
  const count = wraps ? (side - 1) * (side - 1) : rock.length;
  const supply = resized(settings.supply, side, wraps);
  calculate('maximum', supply, supply, 0);
  const [rainfall, open] = [resizedMask(settings.rainfall, side, wraps), maskOn(side, settings)];
  const [thickness, surface, areas, loads] = Array.from({ length: 4 }, () => new Float32Array(rock.length));
  const drainage = new Drainage(side, { wraps });
  const { order, receivers, runs } = drainage;
  const border = new Set(wraps ? [] : borderOf(side));
  const fall = settings.grade / (side - 1);
  // G / K, in cells.
  const ratio = fall / (meanOf(supply, wraps) / ROUNDS || 1);
  /** Takes one part of the load downstream. Returns what leaves the world, or is not held by a pit. */
  const carry = (): number => {
    let left = 0;
    for (let rank = count - 1; rank >= 0; rank--) {
      const cell = order[rank];
      const receiver = receivers[cell];
      let laid = loads[cell] * open[cell];
      if (receiver === cell) {
        laid = border.has(cell) ? 0 : Math.min(laid, Math.max(0, seaLevel - surface[cell]) + fall);
        left += loads[cell] - laid;
      } else {
        const drop = surface[cell] - Math.max(seaLevel, surface[receiver]);
        // The drop at which it would pick up as much as it lays down.
        const graded = (runs[cell] * ratio * loads[cell]) / areas[cell] / Math.sqrt(Math.sqrt(areas[cell]));
        laid = Math.max(-thickness[cell], Math.min(laid / 2, BELT * (graded - drop)));
        loads[receiver] += loads[cell] - laid;
      }
      thickness[cell] += laid;
    }
    return left / count;
  };
  let [silt, lost] = [0, 0];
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
    lost += carry();
    spread(rock, thickness, open, 2, settings);
    // Early, so that fans are built out over the plains, and again behind the fans that have dammed a valley.
    if (round !== 0 && round !== ROUNDS - 1) continue;
    silt -= meanOf(thickness, wraps);
    siltUp(
      rock,
      thickness,
      open,
      round === 0 ? settings : { ...settings, basinGrade: settings.basinGrade / 2 },
    );
    silt += meanOf(thickness, wraps);
  }
  return { thickness, silt, lost };
}

/** Routes the sediment on a coarse grid, and then lays its surface into the valleys of each finer one. */
export function* depositAlluvium(terrain: Float32Array, settings: AlluviumSettings): Coroutine<Alluvium> {
  const { wraps } = settings;
  const finest = sideOf(terrain);
  let rock = resized(terrain, Math.min(ROUTING_SIDE, finest), wraps);
  const routed = yield* asPart(0, 0.4, route(rock, settings));
  let { thickness } = routed;
  while (rock.length < terrain.length) {
    const doubled = 2 * sideOf(rock) - 1;
    const side = doubled * 1.3 < finest ? doubled : finest;
    calculate('add', rock, rock, thickness);
    const [surface, deepest] = [resized(rock, side, wraps), resized(thickness, side, wraps)];
    rock = side === finest ? terrain : resized(terrain, side, wraps);
    const open = maskOn(side, settings);
    // The finer grid has channels that the coarse one missed. They fill only where there is sediment around them.
    calculate('multiply', deepest, deepest, open);
    calculate('multiply', deepest, deepest, 4);
    calculate('subtract', (thickness = surface), surface, rock);
    calculate('minimum', thickness, thickness, deepest);
    calculate('maximum', thickness, thickness, 0);
    spread(rock, thickness, open, 3, settings);
    yield 0.4 + (0.6 * side) / finest;
  }
  return { ...routed, thickness };
}
