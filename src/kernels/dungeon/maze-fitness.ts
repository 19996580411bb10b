// The five fitness functions of Ashlock, Lee and McGuinness 2011, from one sweep outwards from the entrance.

export const GOALS = ['path', 'checkpoints', 'branches', 'dead-ends', 'long-dead-ends'] as const;
export type Goal = (typeof GOALS)[number];

/** A square's value. A move is allowed between two that differ by at most 1, so none leads onto this. */
export const BLOCKED = 100;

/** A board has a blocked rim. These are cells of it. */
export interface MazeSites {
  stride: number;
  entrance: number;
  exit: number;
  /** At most 8. */
  checkpoints: number[];
}

/** A maze that lacks a path to the exit or to a checkpoint scores below 0, and the less so the more can be reached. */
export function mazeJudge(
  { stride, entrance, exit, checkpoints }: MazeSites,
  goal: Goal,
): (board: Uint8Array) => number {
  const cells = stride * stride;
  const [distances, queue] = [new Int32Array(cells), new Int32Array(cells)];
  // A bit for each checkpoint: the one on a square, and those that lie on a shortest path to it.
  const [own, members] = [new Uint8Array(cells), new Uint8Array(cells)];
  for (const [index, cell] of checkpoints.entries()) own[cell] |= 1 << index;
  const pairs = checkpoints.flatMap((_, first) =>
    checkpoints.slice(0, first).map((__, second) => (1 << first) | (1 << second)),
  );
  /** By set of checkpoints: the distance to the nearest square that has just those. */
  const firstWith = new Int32Array(1 << checkpoints.length);
  const offsets = Int32Array.of(-1, 1, -stride, stride);
  const targets = [exit, ...checkpoints];

  const meeting = (pair: number): number => {
    let nearest = 0;
    for (let set = pair; set < firstWith.length; set = (set + 1) | pair)
      if (firstWith[set] > 0 && (nearest === 0 || firstWith[set] < nearest)) nearest = firstWith[set];
    return nearest;
  };

  return (board) => {
    distances.fill(-1);
    firstWith.fill(0);
    distances[entrance] = 0;
    members[entrance] = own[entrance];
    queue[0] = entrance;
    let tail = 1;
    let deadEnds = 0;
    let deadEndDistances = 0;
    for (let head = 0; head < tail; head++) {
      const cell = queue[head];
      const further = distances[cell] + 1;
      const lowest = board[cell] - 1;
      let leadsOn = false;
      for (let direction = 0; direction < 4; direction++) {
        const next = cell + offsets[direction];
        if ((board[next] - lowest) >>> 0 > 2) continue;
        if (distances[next] < 0) {
          distances[next] = further;
          members[next] = own[next];
          queue[tail++] = next;
        } else if (distances[next] !== further) continue;
        members[next] |= members[cell];
        leadsOn = true;
      }
      firstWith[members[cell]] ||= further - 1;
      if (leadsOn) continue;
      deadEnds++;
      deadEndDistances += further - 1;
    }
    const missed = targets.reduce((sum, cell) => sum + Number(distances[cell] < 0), 0);
    if (missed > 0) return tail / cells - missed;
    if (goal === 'path') return distances[exit];
    if (goal === 'dead-ends') return deadEnds;
    if (goal === 'long-dead-ends') return deadEndDistances;
    return pairs.reduce((sum, pair) => sum + (goal === 'branches' ? firstWith[pair] : meeting(pair)), 0);
  };
}
