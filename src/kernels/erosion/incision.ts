// Stream-power erosion on one grid, dh/dt = U - K A^m S, by the implicit method of Braun and Willett 2013.
import { calculate } from '../math/arithmetic.ts';
import { hashPair } from '../random/hash.ts';
import { asPart, type Coroutine } from '../runtime/coroutine.ts';
import { fill, type Value } from '../sampling/field.ts';
import { sideOf } from '../sampling/grid.ts';
import { repeatEdges } from '../sampling/wrapping.ts';
import { breachDepressions, CELLS_PER_YIELD, Drainage } from '../water/drainage.ts';
import { relax } from './surface.ts';

/** Creep is halved where this many cells drain through one. */
const CREEP_AREA = 10;
/** Of what is a little steeper than the rock can hold, this share stands for another iteration. Of more, less does. */
const STANDS = 0.55;

/** The ground of one level. */
export interface Ground {
  /** Changed in place. */
  heights: Float32Array;
  /** K: 1 for ordinary rock, and 0 where nothing may change. */
  softness: Float32Array;
  /** The steepest slope that each cell holds, in heights a cell. */
  talus: Float32Array;
  /** U, in heights for each unit of time. */
  rise: Float32Array;
  rainfall: Value;
  /** The cells in which rivers end. */
  water: Uint8Array;
  wraps: boolean;
}

export interface Schedule {
  time: number;
  iterations: number;
  /** Every so many iterations, depressions are given an outlet, which costs as much as two more. */
  floodEvery: number;
  /** A river with more stream power than this takes shorter steps of time, since a coarser level has graded it. */
  graded: number;
  /** Ground that fewer cells drain through is a hillside, on which no channel forms. */
  channelHead: number;
  diffusion: number;
  /** The least fall from a cell to the next, so that a filled basin slopes. */
  leastDrop: number;
  /** The height that rivers which leave the world cut down towards, and how fast. */
  base: number;
  baseFall: number;
  seaLevel: number;
  seed: number;
}

export class Incision {
  readonly drainage: Drainage;
  /** The rain that drains through each cell, in cells. */
  readonly areas: Float32Array;
  readonly #ground: Ground;
  readonly #schedule: Schedule;
  readonly #spare: Float32Array;
  readonly #shares: Float32Array;

  constructor(ground: Ground, schedule: Schedule) {
    const { heights, wraps, water } = ground;
    this.#ground = ground;
    this.#schedule = schedule;
    this.drainage = new Drainage(sideOf(heights), { wraps, outlets: water });
    this.areas = new Float32Array(heights.length);
    this.#spare = new Float32Array(heights.length);
    this.#shares = new Float32Array(heights.length);
  }

  *run(): Coroutine {
    const { heights, wraps } = this.#ground;
    const { iterations, floodEvery, seed } = this.#schedule;
    for (let iteration = 0; iteration < iterations; iteration++) {
      const done = iteration / iterations;
      const rim = wraps ? undefined : this.#rimSlopes();
      if (iteration > 0) this.#creep();
      yield* asPart(done, done, this.#drain(iteration % floodEvery === 0, hashPair(seed, iteration)));
      for (let first = 0; first < heights.length; first += CELLS_PER_YIELD) {
        this.#incise(first);
        yield done + first / heights.length / iterations;
      }
      if (rim) this.#moveRim(rim);
      else repeatEdges(heights);
    }
  }

  *#drain(floods: boolean, seed: number): Coroutine {
    const { heights, rainfall, softness } = this.#ground;
    const { drainage, areas } = this;
    if (floods) {
      yield* drainage.flood(heights, -Infinity, seed, areas);
      this.#spare.set(heights);
      breachDepressions(this.#spare, drainage);
      calculate('minimum', this.#shares, softness, 0.5);
      calculate('blend', heights, heights, this.#spare, this.#shares);
    } else yield* drainage.descend(heights, -Infinity, seed, areas);
    if (typeof rainfall === 'number') {
      if (rainfall !== 1) calculate('multiply', areas, areas, rainfall);
    } else {
      fill(areas, rainfall);
      drainage.accumulate(areas);
    }
  }

  /** Soil creep, which spares the channels. */
  #creep(): void {
    const { heights, wraps, softness } = this.#ground;
    const shares = this.#shares;
    calculate('add', shares, this.areas, CREEP_AREA);
    calculate('divide', shares, CREEP_AREA * this.#schedule.diffusion, shares);
    calculate('minimum', shares, shares, softness);
    relax(heights, shares, this.#spare, wraps);
  }

  /** Solves each cell against its receiver's new height, which is why any step of time is stable. */
  #incise(first: number): void {
    const { heights, softness, talus, rise } = this.#ground;
    const { order, receivers, runs } = this.drainage;
    const { graded, channelHead, leastDrop, seaLevel, time, iterations } = this.#schedule;
    const { areas } = this;
    const step = time / iterations;
    for (let rank = first, end = Math.min(first + CELLS_PER_YIELD, order.length); rank < end; rank++) {
      const cell = order[rank];
      const receiver = receivers[cell];
      if (receiver === cell || softness[cell] === 0) continue;
      const area = areas[cell];
      const root = Math.sqrt(area);
      // A^m, with m rising from 0.35 in gullies towards 0.5 in the largest rivers.
      const stream = 0.4 * root + 0.6 * Math.sqrt(root);
      const timeStep = step * Math.min(1, graded / stream);
      const run = runs[cell];
      const pull = (timeStep * softness[cell] * stream * (area + 0.3 * channelHead)) / (area + channelHead);
      const below = Math.max(heights[receiver], seaLevel);
      const drop = (heights[cell] + timeStep * rise[cell] - below) * (run / (run + pull));
      const held = run * talus[cell];
      const excess = Math.max(0, drop - held);
      const standing = drop - excess + (STANDS * excess * held) / (held + 0.3 * excess + 1e-30);
      heights[cell] = below + Math.max(run * leastDrop, standing);
    }
  }

  /** Calls `visit` with each border cell and the cell inside it, the corners last. */
  #alongRim(visit: (cell: number, inner: number, slot: number) => void): void {
    const { side } = this.drainage;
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
    const { heights } = this.#ground;
    const slopes = new Float32Array(4 * this.drainage.side);
    this.#alongRim((cell, inner, slot) => (slopes[slot] = heights[cell] - heights[inner]));
    return slopes;
  }

  /** The land goes on beyond the border, so the border follows the ground inside it. Only rivers that are cutting down hold it. */
  #moveRim(slopes: Float32Array): void {
    const { heights, softness, water } = this.#ground;
    const { base, baseFall, time, iterations } = this.#schedule;
    this.#alongRim((cell, inner, slot) => {
      if (water[cell] || softness[cell] === 0) return;
      const area = this.areas[cell];
      const follows = baseFall > 0 ? 1 / (1 + (area * area) / 400) : 1;
      const height = heights[cell] + follows * (heights[inner] + slopes[slot] - heights[cell]);
      // Trickles do not cut down, or every high border would be notched from end to end.
      const pull = ((1 - follows) * baseFall * softness[cell] * time * Math.sqrt(area)) / iterations;
      heights[cell] = (height + pull * Math.min(height, base)) / (1 + pull);
    });
  }
}
