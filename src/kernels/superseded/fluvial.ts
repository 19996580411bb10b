// Stream-power erosion, dh/dt = U - K sqrt(A) S + D ∇²h, by the implicit method of Braun and Willett 2013. With
// sqrt(A) and S both counted in cells, the rates have no unit, and mean the same on every level.
import { calculate, extent } from '../math/arithmetic.ts';
import { smoothstep } from '../math/scalar.ts';
import { perlinGrid } from '../noise/perlin.ts';
import { hashPair } from '../random/hash.ts';
import { addressOf } from '../runtime/address.ts';
import { asPart, type Coroutine } from '../runtime/coroutine.ts';
import { scratch, simd } from '../runtime/wasm.ts';
import { valueAt, type Value } from '../sampling/field.ts';
import { bilinear, blurred, resampleGrid, resampleMask, sideOf } from '../sampling/grid.ts';
import { breachDepressions, CELLS_PER_YIELD, Drainage, fillDepressions } from '../water/drainage.ts';
import { coarseToFine, type Level } from '../erosion/pyramid.ts';

export interface FluvialSettings {
  /** Samples a side of the first level, which sets the size of the largest valleys. */
  coarsest: number;
  /** Time on the first level. At 1, every river has cut back to its source. */
  strength: number;
  /** Time on each finer level, against the one before. */
  gullies: number;
  uplift: number;
  diffusion: number;
  /** The steepest slope that rock holds, in heights a world width. */
  talus: number;
  sediment: number;
  /** How much the rock's hardness differs from place to place, 0..1. */
  variation: number;
  mask: Value;
  seaLevel: number;
  seed: number;
}

/** On the finer levels, a river of more cells than this squared takes shorter time steps: it is graded already. */
const LARGEST_STREAM = 8;

class Simulation {
  readonly #level: Level;
  readonly #settings: FluvialSettings;
  /** The height that uplift is counted from, and that rivers leaving the world cut down towards. */
  readonly #base: number;
  readonly #drainage: Drainage;
  readonly #areas: Float32Array;
  readonly #softness: Float32Array;
  readonly #rise: Float32Array;
  readonly #spare: Float32Array;

  constructor(level: Level, settings: FluvialSettings, base: number) {
    const { side, index, original } = level;
    this.#level = level;
    this.#settings = settings;
    this.#base = base;
    this.#drainage = new Drainage(side);
    this.#areas = new Float32Array(side * side);
    this.#spare = new Float32Array(side * side);
    const mask = resampleMask(settings.mask, side);
    const softness = perlinGrid(
      side,
      { frequency: side / 8, octaves: 3, gain: 0.8 },
      hashPair(settings.seed, index),
    );
    calculate('remap', softness, softness, 0, 1, 1, 1 + 2 * settings.variation);
    calculate('maximum', softness, softness, 0.1);
    calculate('multiply', (this.#softness = softness), softness, mask);
    const rise = (this.#rise = new Float32Array(side * side));
    calculate('subtract', rise, original, base);
    calculate('maximum', rise, rise, 0);
    calculate('multiply', rise, rise, mask);
  }

  *run(time: number, uplift: number): Coroutine {
    const { side, index, heights } = this.#level;
    const { seaLevel, seed } = this.#settings;
    const iterations = index === 0 ? 30 : side > 600 ? 6 : 10;
    for (let iteration = 0; iteration < iterations; iteration++) {
      const rim = this.#rimSlopes();
      this.#creep();
      const chance = hashPair(seed, 100 * index + iteration);
      // A flood costs three descents. Erosion makes no new depressions, so a fine level needs only one.
      if (side < 200 || iteration === 1) {
        yield* asPart(
          iteration / iterations,
          iteration / iterations,
          this.#drainage.flood(heights, seaLevel, chance, this.#areas),
        );
        this.#spare.set(heights);
        breachDepressions(this.#spare, this.#drainage);
        calculate('blend', heights, heights, this.#spare, 0.5);
      } else {
        yield* asPart(
          iteration / iterations,
          iteration / iterations,
          this.#drainage.descend(heights, seaLevel, chance, this.#areas),
        );
      }
      for (let first = 0; first < heights.length; first += CELLS_PER_YIELD) {
        this.#incise(first, time / iterations, uplift);
        yield (iteration + first / heights.length) / iterations;
      }
      this.#moveRim(rim, time / iterations);
    }
  }

  #creep(): void {
    const { side, heights } = this.#level;
    const strip = Math.ceil(CELLS_PER_YIELD / side);
    this.#spare.set(heights);
    for (let top = 1; top < side - 1; top += strip) {
      const [first, rows] = [top * side, Math.min(strip, side - 1 - top)];
      const [out, window, areas] = scratch(rows * side, (rows + 2) * side, rows * side);
      window.set(this.#spare.subarray(first - side, first + (rows + 1) * side));
      areas.set(this.#areas.subarray(first, first + rows * side));
      simd().creep(
        addressOf(out),
        addressOf(window, side),
        addressOf(areas),
        out.length,
        side,
        0.5 * this.#settings.diffusion,
      );
      for (let at = 0; at < out.length; at += side)
        heights.set(out.subarray(at + 1, at + side - 1), first + at + 1);
    }
  }

  /** Solves each cell against its receiver's new height, which is why any time step is stable. */
  #incise(first: number, time: number, uplift: number): void {
    const { side, index, heights } = this.#level;
    const { order, receivers, runs } = this.#drainage;
    const [areas, softness, rise] = [this.#areas, this.#softness, this.#rise];
    const talus = this.#settings.talus / (side - 1);
    const largest = index === 0 ? Infinity : LARGEST_STREAM;
    for (let rank = first, end = Math.min(first + CELLS_PER_YIELD, order.length); rank < end; rank++) {
      const cell = order[rank];
      const receiver = receivers[cell];
      if (receiver === cell) continue;
      const stream = Math.sqrt(areas[cell]);
      const timeStep = time * Math.min(1, largest / stream);
      const run = runs[cell];
      const pull = timeStep * softness[cell] * (stream - 0.5);
      const drop =
        (heights[cell] + timeStep * uplift * rise[cell] - heights[receiver]) * (run / (run + pull));
      // Half of what stands steeper than the rock can hold slides off. Soft rock holds less.
      const excess = drop - run * talus * (1.3 - 0.25 * softness[cell]);
      const kept = drop - 0.25 * (excess + Math.abs(excess));
      heights[cell] = heights[receiver] + 0.5 * (kept + Math.abs(kept));
    }
  }

  /** Calls `visit` with each border cell and the cell inside it, the corners last. */
  #alongRim(visit: (cell: number, inner: number, slot: number) => void): void {
    const { side } = this.#level;
    const south = side * (side - 1);
    let slot = 0;
    for (let along = 1; along < side - 1; along++) {
      visit(along, along + side, slot++);
      visit(south + along, south + along - side, slot++);
    }
    for (let at = 0; at <= south; at += side) {
      visit(at, at + 1, slot++);
      visit(at + side - 1, at + side - 2, slot++);
    }
  }

  #rimSlopes(): Float32Array {
    const { side, heights } = this.#level;
    const slopes = new Float32Array(4 * side);
    this.#alongRim((cell, inner, slot) => (slopes[slot] = heights[cell] - heights[inner]));
    return slopes;
  }

  /** The land goes on beyond the border, so the border follows the ground inside it. Only rivers hold it in place. */
  #moveRim(slopes: Float32Array, time: number): void {
    const { index, heights } = this.#level;
    this.#alongRim((cell, inner, slot) => {
      const area = this.#areas[cell];
      const follows = 1 / (1 + (area * area) / 400);
      if (heights[cell] < this.#settings.seaLevel) return;
      heights[cell] += follows * (heights[inner] + slopes[slot] - heights[cell]);
      const pull = index === 0 ? (time * (Math.sqrt(area) - 1)) / 20 : 0;
      heights[cell] = (heights[cell] + pull * Math.min(heights[cell], this.#base)) / (1 + pull);
    });
  }
}

/** Bends the ground by about one coarse cell, or channels would keep to the eight directions of the coarse grid. */
function enlargeBent(coarse: Float32Array, side: number, seed: number): Float32Array {
  const smooth = resampleGrid(coarse, side);
  const layer = { frequency: sideOf(coarse) / 4, octaves: 2 };
  const [out, souths] = [
    perlinGrid(side, layer, hashPair(seed, side)),
    perlinGrid(side, layer, hashPair(seed, -side)),
  ];
  for (let row = 0, at = 0; row < side; row++) {
    for (let column = 0; column < side; column++, at++) {
      const reach = Math.min(2, 0.5 * Math.min(row, column, side - 1 - row, side - 1 - column));
      out[at] = bilinear(smooth, side, column + reach * out[at], row + reach * souths[at]);
    }
  }
  return out;
}

/** Fills the valleys of large rivers with a floor that climbs gently away from them. Returns its thickness. */
function* layFloors(
  heights: Float32Array,
  depth: number,
  seaLevel: number,
  seed: number,
): Coroutine<Float32Array> {
  const side = Math.min(sideOf(heights), 257);
  const floors = resampleGrid(heights, side);
  const areas = new Float32Array(floors.length);
  const drainage = new Drainage(side);
  yield* drainage.flood(floors, seaLevel, seed, areas);
  const { order, receivers } = drainage;
  const levels = floors.slice();
  for (const cell of order) {
    const thickness = depth * Math.min(1, Math.sqrt(areas[cell]) / (0.3 * side));
    // It thins towards the sea, or the coast would be a cliff.
    const own = levels[cell] + Math.min(thickness, Math.max(0, levels[cell] - seaLevel));
    const reached = receivers[cell] === cell ? own : floors[receivers[cell]] + (3 * depth) / side;
    floors[cell] =
      areas[cell] > floors.length / 400 ? Math.max(own, reached) : levels[cell] < seaLevel ? own : reached;
  }
  const thickness = resampleGrid(yield* blurred(floors, 0.012), sideOf(heights));
  calculate('subtract', thickness, thickness, heights);
  calculate('maximum', thickness, thickness, 0);
  calculate('add', heights, heights, thickness);
  return thickness;
}

export interface Eroded {
  heights: Float32Array;
  /** Cells that drain through each cell. */
  areas: Float32Array;
  /** The thickness of loose ground. */
  deposits: Float32Array;
}

/** Where the mask is 1, the result has no depression above the sea. */
export function* erodeFluvially(terrain: Float32Array, settings: FluvialSettings): Coroutine<Eroded> {
  const { seaLevel, seed, mask, strength } = settings;
  const [low, high] = extent(terrain);
  const base = Math.max(low, seaLevel);
  let [time, uplift] = [1.2 * strength, 0.6 * settings.uplift];
  const run = (level: Level): Coroutine => {
    if (level.index > 0) [time, uplift] = [time * settings.gullies, 0.6 * uplift];
    return new Simulation(level, settings, base).run(time, uplift);
  };
  const enlarge = (coarse: Float32Array, side: number): Float32Array => enlargeBent(coarse, side, seed);
  const heights = yield* asPart(
    0,
    0.85,
    coarseToFine(terrain, settings.coarsest, run, { averaged: false, detail: 0.4, enlarge }),
  );
  const depth = 0.08 * settings.sediment * Math.max(0, high - base);
  const deposits = yield* asPart(0.85, 0.88, layFloors(heights, depth, seaLevel, seed));

  const areas = new Float32Array(heights.length);
  const drainage = new Drainage(sideOf(heights));
  const shelf = 0.05 * (high - low);
  for (let at = 0; at < heights.length; at++) {
    // The sea bed keeps its shape, and the shallows blend into it.
    const share = Math.min(1, 10 * strength) * smoothstep(seaLevel - shelf, seaLevel, terrain[at]);
    heights[at] = terrain[at] + share * (Math.max(low, heights[at]) - terrain[at]);
  }
  yield* asPart(0.88, 1, drainage.flood(heights, seaLevel, seed, areas));
  if (strength > 0) fillDepressions(heights, drainage);
  if (mask !== 1)
    for (let at = 0; at < heights.length; at++)
      heights[at] = terrain[at] + valueAt(mask, at) * (heights[at] - terrain[at]);
  return { heights, areas, deposits };
}
