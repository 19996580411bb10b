// What the agents of one phase share: the map that they sense, and the order of their turns. Agents stand
// and move in world widths, so the grid sets how finely their work is drawn and not how large it is.
import { distancesTo } from '../filters/distance-transform.ts';
import type { Vec2 } from '../geometry/lines.ts';
import { calculate, extent } from '../math/arithmetic.ts';
import { hypot } from '../math/scalar.ts';
import { hashPair } from '../random/hash.ts';
import { Random } from '../random/random.ts';
import { asPart, type Coroutine } from '../runtime/coroutine.ts';
import { areaOf, positionsOf } from '../sampling/area.ts';
import type { Positions, Value } from '../sampling/field.ts';
import { bilinear, resampleGrid, sideOf } from '../sampling/grid.ts';

/** An agent is a generator. Each turn it spends a token, and yields where it stands. */
export type Agent = Generator<Vec2, void, void>;

export interface PhaseContext {
  seaLevel: number;
  /** Height 1 in world widths. */
  verticalScale: number;
  /** Agents work where this is over a half, and their work fades with it. */
  mask: Value;
  /** The share of the phase to run. */
  until: number;
  seed: number;
}

export interface PhaseResult<Work> {
  /** What the agents made, ready to be drawn. The mask is not yet applied. */
  work?: Work;
  /** An agent's number, x and y, for some of the turns, in the order that they were taken. */
  trails: Float32Array;
  /** Why the phase did nothing, or less than it was asked to. */
  note?: string;
}

/** About this many places are kept for a replay. */
const TRAIL_PLACES = 20_000;

export class Turns {
  readonly random: Random;
  readonly #trails: number[] = [];
  #agents = 0;

  constructor(seed: number) {
    this.random = new Random(seed);
  }

  get trails(): Float32Array {
    return Float32Array.from(this.#trails);
  }

  /**
   * Each round, every agent takes a turn, in an order that is drawn anew. `hire` may add agents before a round. It stops
   * when all have retired, or after `most` turns. `expected` is about how many there will be.
   */
  *take(first: Agent[], expected: number, most: number, hire?: (working: number) => Agent[]): Coroutine {
    const enlist = (agents: Agent[]): { agent: Agent; number: number; turns: number }[] =>
      agents.map((agent) => ({ agent, number: this.#agents++, turns: 0 }));
    const every = Math.ceil(expected / TRAIL_PLACES);
    let working = enlist(first);
    for (let turns = 0, pause = 0; turns < most;) {
      if (hire) working.push(...enlist(hire(working.length)));
      if (working.length === 0) return;
      const staying: typeof working = [];
      for (const worker of this.random.shuffle(working)) {
        const turn = worker.agent.next();
        if (turn.done) continue;
        staying.push(worker);
        if (worker.turns++ % every === 0) this.#trails.push(worker.number, ...turn.value);
        if (++turns >= most) return;
        if (turns < pause) continue;
        pause = turns + Math.ceil(Math.min(expected / 400, 500));
        yield Math.min(1, turns / expected);
      }
      working = staying;
    }
  }
}

export class Phase extends Turns {
  readonly side: number;
  readonly at: Positions;
  readonly original: Float32Array;
  readonly setting: PhaseContext;

  constructor(terrain: Float32Array, setting: PhaseContext) {
    super(setting.seed);
    this.side = sideOf(terrain);
    this.at = positionsOf(areaOf(this.side));
    this.original = terrain;
    this.setting = setting;
  }

  /** The value of a grid of any size at a place. */
  sense(grid: Float32Array, [x, y]: Vec2): number {
    const side = sideOf(grid);
    return bilinear(grid, side, x * (side - 1), y * (side - 1));
  }

  /** The unit vector that climbs fastest, over a stretch of `span`; or none, on level ground. */
  uphill(grid: Float32Array, [x, y]: Vec2, span: number): Vec2 {
    const east = this.sense(grid, [x + span, y]) - this.sense(grid, [x - span, y]);
    const south = this.sense(grid, [x, y + span]) - this.sense(grid, [x, y - span]);
    const size = hypot(east, south) || 1;
    return [east / size, south / size];
  }

  /** Whether an agent may stand here: on land, in the world and in the mask. */
  isOpen(spot: Vec2): boolean {
    const { mask, seaLevel } = this.setting;
    if (!(spot[0] >= 0 && spot[0] <= 1 && spot[1] >= 0 && spot[1] <= 1)) return false;
    return (
      this.sense(this.original, spot) >= seaLevel &&
      (typeof mask === 'number' ? mask : this.sense(mask, spot)) > 0.5
    );
  }

  /** The open places on a lattice that is the same for every grid. */
  sites(): Vec2[] {
    const all = Array.from({ length: 128 * 128 }, (_, index): Vec2 => [
      ((index & 127) + 0.5) / 128,
      ((index >> 7) + 0.5) / 128,
    ]);
    return all.filter((spot) => this.isOpen(spot));
  }

  /** One of `sites` by lot. Each has its own lot, so that a slightly different list mostly gives the same one. */
  choose(sites: readonly Vec2[]): Vec2 {
    const salt = this.random.below(0x40000000);
    let [best, least] = [sites[0], Infinity];
    for (const site of sites) {
      const lot = hashPair(salt, 256 * site[0] + 65536 * site[1]);
      if (lot < least) [best, least] = [site, lot];
    }
    return best;
  }

  /** Why no agent has anywhere to stand. */
  noLand(): string {
    const hasLand = this.original.some((height) => height >= this.setting.seaLevel);
    return hasLand
      ? 'Nothing done: the mask leaves no land to work on.'
      : 'Nothing done: the map is all sea. Lower the sea level.';
  }

  /** World widths from the sea, on a grid of at most 513. Undefined if there is no sea. */
  *inland(): Coroutine<Float32Array | undefined> {
    const ground = this.side > 513 ? resampleGrid(this.original, 513) : this.original;
    if (extent(ground)[0] >= this.setting.seaLevel) return undefined;
    const distances = yield* asPart(
      0,
      0,
      distancesTo(ground, (height) => height < this.setting.seaLevel),
    );
    calculate('divide', distances, distances, sideOf(ground) - 1);
    return distances;
  }

  /** `turns` is the most that the agents can take. */
  run(agents: Agent[], turns: number): Coroutine {
    const { until } = this.setting;
    return this.take(agents, turns, until < 1 ? until * turns : Infinity);
  }

  outcome<Work>(work: Work, note?: string): PhaseResult<Work> {
    return { work, trails: this.trails, note };
  }

  nothingDone(note: string): PhaseResult<never> {
    return { trails: this.trails, note };
  }
}

export const NO_SEA = 'Nothing done: the map is all land, with no coast. Raise the sea level.';
