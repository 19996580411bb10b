// Gives every depression an outlet, over the lowest passes: the minimum spanning tree of the drainage basins, found by
// Borůvka's rounds (Cordonnier, Bovy and Braun 2019).
import { hashPair } from '../random/hash.ts';
import type { Coroutine } from '../runtime/coroutine.ts';
import { sideOf } from '../sampling/grid.ts';
import { originalOf } from '../sampling/wrapping.ts';

/** The neighbours that come later in the array. An edge is 4 x its first cell + an index into these. */
function laterOffsets(side: number): Int32Array {
  return Int32Array.of(1, side - 1, side, side + 1);
}

/** Every pair of neighbours that lie in different basins. The border is all basin 0, so a pair that wraps round a row is none. */
function edgesBetween(basins: Int32Array, side: number): Int32Array {
  const offsets = laterOffsets(side);
  let edges = new Int32Array(basins.length);
  let count = 0;
  for (let cell = 0; cell < basins.length - side - 1; cell++) {
    if (count + 4 > edges.length) {
      const larger = new Int32Array(2 * edges.length);
      larger.set(edges);
      edges = larger;
    }
    for (let direction = 0; direction < 4; direction++) {
      edges[count] = 4 * cell + direction;
      count += Number(basins[cell] !== basins[cell + offsets[direction]]);
    }
  }
  return edges.subarray(0, count);
}

/** The same where the map wraps. Pairs across an edge are found by way of the repeated row and column. */
function edgesBetweenWrapping(basins: Int32Array, side: number): Int32Array {
  const inside = edgesBetween(basins, side).filter(
    (edge) => (edge >> 2) % side !== ((edge & 3) === 1 ? 0 : side - 1),
  );
  const edges = new Int32Array(inside.length + 1);
  edges.set(inside);
  // The one pair that lies beyond that scan's end.
  edges[inside.length] = 4 * (basins.length - side - 1) + 1;
  return edges;
}

/** Returns the tree's edges. */
function* spanningTree(
  heights: Float32Array,
  basins: Int32Array,
  count: number,
  side: number,
  wraps: boolean,
): Coroutine<number[]> {
  const offsets = laterOffsets(side);
  const groups = Int32Array.from({ length: count }, (_, basin) => basin);
  const groupOf = (basin: number): number => {
    while (groups[basin] !== basin) basin = groups[basin] = groups[groups[basin]];
    return basin;
  };
  const [lowest, levels] = [new Int32Array(count), new Float32Array(count)];
  // Equal passes are taken in a random order, so that water wanders over flat ground.
  const offer = (group: number, edge: number, level: number): void => {
    if (level > levels[group] || (level === levels[group] && hashPair(edge, 0) >= hashPair(lowest[group], 0)))
      return;
    levels[group] = level;
    lowest[group] = edge;
  };
  const search = (edges: Int32Array): Int32Array => {
    let kept = 0;
    for (let index = 0; index < edges.length; index++) {
      const edge = edges[index];
      const other = (edge >> 2) + offsets[edge & 3];
      const one = groups[basins[edge >> 2]];
      const two = groups[basins[other]];
      if (one === two) continue;
      edges[kept++] = edge;
      const level = Math.max(heights[edge >> 2], heights[other]);
      offer(one, edge, level);
      offer(two, edge, level);
    }
    return edges.subarray(0, kept);
  };
  const tree: number[] = [];
  for (let edges = (wraps ? edgesBetweenWrapping : edgesBetween)(basins, side); edges.length > 0;) {
    yield 0;
    levels.fill(Infinity);
    lowest.fill(-1);
    edges = search(edges);
    for (const edge of lowest) {
      if (edge < 0) continue;
      const [one, two] = [groupOf(basins[edge >> 2]), groupOf(basins[(edge >> 2) + offsets[edge & 3]])];
      if (one === two) continue;
      groups[Math.max(one, two)] = Math.min(one, two);
      tree.push(edge);
    }
    for (let basin = 0; basin < count; basin++) groups[basin] = groups[groups[basin]];
  }
  return tree;
}

/**
 * Turns round the path from each depression's pass down to its pit, so that the pit drains over the pass. `basins` gives
 * each cell its pit's number, from 1, or 0 if it reaches an outlet.
 */
export function* routeDepressions(
  heights: Float32Array,
  receivers: Int32Array,
  basins: Int32Array,
  count: number,
  wraps: boolean,
): Coroutine {
  const side = sideOf(heights);
  const offsets = laterOffsets(side);
  const tree = yield* spanningTree(heights, basins, count, side, wraps);
  // Both ends of each edge, listed by basin. End n belongs with end n ^ 1.
  const ends = Int32Array.from(
    { length: 2 * tree.length },
    (_, end) => (tree[end >> 1] >> 2) + (end & 1) * offsets[tree[end >> 1] & 3],
  ).map((cell) => (wraps ? originalOf(cell, side) : cell));
  const [firsts, nexts] = [new Int32Array(count).fill(-1), new Int32Array(ends.length)];
  for (let end = 0; end < ends.length; end++) {
    nexts[end] = firsts[basins[ends[end]]];
    firsts[basins[ends[end]]] = end;
  }
  const drained = new Uint8Array(count);
  for (const waiting = [0]; waiting.length > 0;) {
    const basin = waiting.pop() as number;
    drained[basin] = 1;
    for (let end = firsts[basin]; end >= 0; end = nexts[end]) {
      if (drained[basins[ends[end ^ 1]]]) continue;
      waiting.push(basins[ends[end ^ 1]]);
      for (let below = ends[end], cell = ends[end ^ 1]; below !== cell;) {
        const next = receivers[cell];
        receivers[cell] = below;
        below = cell;
        cell = next;
      }
    }
  }
}
