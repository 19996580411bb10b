// Cheapest paths over a square grid, by Dijkstra's method.
import FlatQueue from 'flatqueue';
import { hypot } from '../math/scalar.ts';

/** The eight neighbours, then the knight's moves, which bring the error of a distance down from 8% to 3%. */
const MOVES = [
  [1, 0],
  [1, 1],
  [2, 1],
  [1, 2],
]
  .map(([x, y]) => [
    [x, y],
    [-y, x],
    [-x, -y],
    [y, -x],
  ])
  .flat();
const [ACROSS, DOWN] = [0, 1].map((axis) => Int8Array.from(MOVES, (move) => move[axis]));
const LENGTHS = Float64Array.from(MOVES, ([x, y]) => hypot(x, y));

export interface PathSearch {
  side: number;
  /** 8 or 16. */
  moves: number;
  /** 0 where nobody can stand. A move needs the cells on both sides of its line to be open too. */
  open: Uint8Array;
  /** What a move costs, for its length in cells; Infinity forbids it. If left out, its length. */
  cost?: (from: number, to: number, length: number) => number;
  /** Ends the search at the first cell for which it holds. */
  isGoal?: (cell: number) => boolean;
  /** Ends the search at this cost. */
  budget?: number;
}

export interface ShortestPaths {
  /** Infinity where none was found. */
  costs: Float64Array;
  /** From the goal back to the start, if one was reached. */
  path?: number[];
}

export function dijkstra(
  start: number,
  { side, moves, open, cost, isGoal, budget = Infinity }: PathSearch,
): ShortestPaths {
  const costs = new Float64Array(side * side).fill(Infinity);
  const parents = new Int32Array(isGoal ? side * side : 0);
  const queue = new FlatQueue<number>();
  queue.push(start, (costs[start] = 0));
  while (queue.length > 0) {
    const spent = queue.peekValue() as number;
    const cell = queue.pop() as number;
    if (spent > budget) break;
    if (spent > costs[cell]) continue;
    if (isGoal?.(cell)) {
      const path = [cell];
      while (path[path.length - 1] !== start) path.push(parents[path[path.length - 1]]);
      return { costs, path };
    }
    const column = cell % side;
    for (let move = 0; move < moves; move++) {
      const next = cell + ACROSS[move] + DOWN[move] * side;
      if (
        column + ACROSS[move] < 0 ||
        column + ACROSS[move] >= side ||
        next < 0 ||
        next >= costs.length ||
        !open[next]
      )
        continue;
      const beside = move < 8 ? ACROSS[move] : ((ACROSS[move] / 2) | 0) + ((DOWN[move] / 2) | 0) * side;
      if (move >= 4 && !(open[cell + beside] && open[next - beside])) continue;
      const total = spent + (cost ? cost(cell, next, LENGTHS[move]) : LENGTHS[move]);
      if (!(total < costs[next])) continue;
      queue.push(next, (costs[next] = total));
      if (isGoal) parents[next] = cell;
    }
  }
  return { costs };
}
