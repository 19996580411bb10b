// Coastline agents raise land from the sea, a cell for each token. They work on the manuscript's 512 cells whatever
// the grid, so that every grid has the same island.
import { advance, type Vec2 } from '../geometry/lines.ts';
import { clamp, heading, hypot } from '../math/scalar.ts';
import { perlinGrid } from '../noise/perlin.ts';
import { asPart, type Coroutine } from '../runtime/coroutine.ts';
import { valueAt } from '../sampling/field.ts';
import { blurred, neighbourOffsets, resampleMask } from '../sampling/grid.ts';
import { Turns, type Agent, type PhaseContext, type PhaseResult } from './phase.ts';

const SIDE = 513;
/** Agents that work at one time. The others wait, and start from the coast that these have made. */
const CREW = 4;

export interface CoastSettings extends PhaseContext {
  /** The share of the world. */
  land: number;
  /** An agent splits while it has more land to raise than a square of a side between these, in world widths. */
  leastPatch: number;
  mostPatch: number;
}

const SEA = 0;
const LAND = 1;
const CLOSED = 2;

interface Task {
  tokens: number;
  /** The cell that its parent stood on. */
  from: number;
}

class Coast extends Turns {
  readonly cells = new Uint8Array(SIDE * SIDE);
  raised = 0;
  open = 0;
  readonly #settings: CoastSettings;
  readonly #bays: Float32Array;
  readonly #offsets = neighbourOffsets(SIDE);

  constructor(settings: CoastSettings) {
    super(settings.seed);
    this.#settings = settings;
    const mask = resampleMask(settings.mask, SIDE);
    this.#bays = perlinGrid(SIDE, { frequency: 4, octaves: 3, gain: 0.7 }, ~settings.seed);
    // The margin wavers, so that a large island has no straight sides.
    const waver = perlinGrid(SIDE, { frequency: 7, octaves: 4 }, settings.seed);
    for (let cell = 0; cell < this.cells.length; cell++) {
      const closed = fromEdge(cell) < 14 + 9 * clamp(waver[cell], -0.8, 1) || valueAt(mask, cell) <= 0.5;
      this.cells[cell] = closed ? CLOSED : SEA;
      this.open += Number(!closed);
    }
  }

  /** From a cell, straight on over the land to the sea. -1 if that direction is closed. */
  #shoreFrom(from: number, bearing: number): number {
    const [east, south] = heading(bearing);
    for (let x = (from % SIDE) + 0.5, y = Math.floor(from / SIDE) + 0.5; ; x += east, y += south) {
      const cell = (y | 0) * SIDE + (x | 0);
      if (this.cells[cell] !== LAND) return this.cells[cell] === SEA ? cell : -1;
    }
  }

  /** Where every direction from its parent is closed, an agent starts an island of its own. -1 if no sea is left. */
  #findStart(from: number): { cell: number; bearing: number } {
    for (let tries = 0; tries < 24; tries++) {
      const bearing = 360 * this.random.share();
      const cell = this.#shoreFrom(from, bearing);
      if (cell < 0) continue;
      // It shuns the outskirts for as long as it has tries to spare, or the island would lie along the edge.
      const out = hypot((cell % SIDE) / SIDE - 0.5, cell / SIDE / SIDE - 0.5);
      if (out < 0.4 + 0.16 * clamp(this.#bays[cell], -1, 0.3) + tries / 150) return { cell, bearing };
    }
    const cell = this.cells.indexOf(SEA, this.random.below(this.cells.length));
    return { cell: cell < 0 ? this.cells.indexOf(SEA) : cell, bearing: 360 * this.random.share() };
  }

  *#raise(tokens: number, start: number, bearing: number): Agent {
    const { cells, random } = this;
    const spotOf = (cell: number): Vec2 => [(cell % SIDE) / (SIDE - 1), Math.floor(cell / SIDE) / (SIDE - 1)];
    const [attractor, repulsor] = [bearing, bearing + 180 + 50 * random.bell()].map((direction) =>
      advance(spotOf(start), direction, 0.6),
    );
    const score = (cell: number): number => {
      const x = (cell % SIDE) / (SIDE - 1);
      const y = Math.floor(cell / SIDE) / (SIDE - 1);
      const edge = fromEdge(cell) / (SIDE - 1);
      return (
        squared(x - repulsor[0], y - repulsor[1]) -
        squared(x - attractor[0], y - attractor[1]) +
        3 * edge * edge
      );
    };
    const border = [start];
    while (tokens > 0) {
      if (border.length === 0) border.push(this.#findStart(start).cell);
      const slot = random.below(border.length);
      const from = border[slot];
      if (from < 0) return;
      let best = cells[from] === SEA ? from : -1;
      for (let direction = 0, highest = -Infinity; direction < 8 && best !== from; direction++) {
        const next = from + this.#offsets[direction];
        // Now and then a neighbour is overlooked, or the land would grow along the eight directions of the grid.
        const value =
          cells[next] === SEA ? score(next) - Number(random.chance(direction < 4 ? 0.3 : 0.6)) : -Infinity;
        if (value > highest) [best, highest] = [next, value];
      }
      if (best < 0) {
        border[slot] = border[border.length - 1];
        border.pop();
        continue;
      }
      cells[best] = LAND;
      border.push(best);
      this.raised++;
      tokens--;
      yield spotOf(best);
    }
  }

  *grow(tokens: number, expected: number, most: number): Coroutine {
    const { leastPatch, mostPatch } = this.#settings;
    const middle = (SIDE * SIDE) >> 1;
    const waiting: Task[] = [{ tokens, from: middle }];
    const hire = (working: number): Agent[] => {
      if (working >= CREW) return [];
      while (waiting.length > 0) {
        const task = waiting.pop() as Task;
        const { cell, bearing } = this.#findStart(task.from);
        const patch = this.random.between(leastPatch, mostPatch) * (SIDE - 1);
        if (cell < 0) continue;
        if (task.tokens < Math.max(2, patch * patch)) return [this.#raise(task.tokens, cell, bearing)];
        waiting.push(
          { tokens: task.tokens >> 1, from: cell },
          { tokens: (task.tokens + 1) >> 1, from: cell },
        );
      }
      return [];
    };
    yield* this.take([], expected, most, hire);
  }

  /** Growing land closes many small pockets of sea in. They become land too. */
  fillPockets(): void {
    const { cells } = this;
    const seen = new Uint8Array(cells.length);
    const pocket = new Int32Array(cells.length);
    for (let start = 0; start < cells.length; start++) {
      if (seen[start] || cells[start] !== SEA) continue;
      let [size, closedIn] = [1, true];
      [pocket[0], seen[start]] = [start, 1];
      for (let head = 0; head < size; head++) {
        for (let direction = 0; direction < 4; direction++) {
          const next = pocket[head] + this.#offsets[direction];
          closedIn &&= cells[next] !== CLOSED;
          if (seen[next] || cells[next] !== SEA) continue;
          seen[next] = 1;
          pocket[size++] = next;
        }
      }
      if (!closedIn || size > cells.length / 400) continue;
      for (const cell of pocket.subarray(0, size)) cells[cell] = LAND;
      this.raised += size;
    }
  }
}

function squared(x: number, y: number): number {
  return x * x + y * y;
}

function fromEdge(cell: number): number {
  const column = cell % SIDE;
  const row = (cell - column) / SIDE;
  return Math.min(column, row, SIDE - 1 - column, SIDE - 1 - row);
}

/** The work is a grid that is over 0.5 on land. */
export function* raiseCoast(
  settings: CoastSettings,
): Coroutine<{ work: Float32Array } & PhaseResult<Float32Array>> {
  const { until } = settings;
  const coast = new Coast(settings);
  const wanted = Math.min(coast.open, Math.round(settings.land * SIDE * SIDE));
  // Pockets add to the land, so the tokens are given out in shares of what is still lacking.
  for (const [round, share] of [0.85, 0.8, 1].entries()) {
    const tokens = Math.round(share * (wanted - coast.raised));
    if (tokens > 0)
      yield* asPart(
        Math.min(1, round) * 0.5,
        0.5,
        coast.grow(tokens, wanted, until < 1 ? until * wanted - coast.raised : Infinity),
      );
    coast.fillPockets();
  }
  const land = Float32Array.from(coast.cells, (cell) => Number(cell === LAND));
  const short = wanted < Math.round(settings.land * SIDE * SIDE);
  return {
    work: yield* asPart(0.6, 0.6, blurred(land, 4 / SIDE)),
    trails: coast.trails,
    note: short
      ? `The mask leaves room for only ${Math.round((100 * wanted) / (SIDE * SIDE))}% land.`
      : undefined,
  };
}
