// The four representations of Ashlock, Lee and McGuinness 2011 (thesis 5.2.1).
import { tournament } from '../evolution/population.ts';
import { Random } from '../random/random.ts';
import { EASTS, SOUTHS } from '../sampling/grid.ts';
import { BLOCKED, mazeJudge, type Goal, type MazeSites } from './maze-fitness.ts';
import { forRandomSubset, type MapProblem } from './search.ts';
import { FIRST_COLOUR, FLOOR, rockMap, type TileMap } from './tile-map.ts';

export interface MazeSearch {
  grid: number;
  representation: 'binary' | 'coloured' | 'positive' | 'negative';
  fitness: Goal;
  checkpoints: number;
  /** The share of walls in the first binary mazes. */
  fill: number;
}

type Genes = Uint8Array | Uint32Array;

interface Representation {
  first(): Genes;
  mutant(old: number): number;
  /** Fills the board's inside. */
  express(genes: Genes, board: Uint8Array): void;
}

/** The paper's chance that a gene comes from the other parent, and its tournament. */
const CROSSOVER = 0.05;
const TOURNAMENT = 7;
/** Genes that change in a child, for each 30 squares of a side. */
const MUTATIONS = 3;
const [YELLOW, COLOURS] = [2, 6];

function paint(board: Uint8Array, squares: number, [x, y, width, height]: number[], value: number): void {
  for (let row = y; row < Math.min(squares, y + height); row++) {
    const start = (row + 1) * (squares + 2) + 1;
    board.fill(value, start + x, start + Math.min(squares, x + width));
  }
}

function direct(squares: number, first: () => number, mutant: (old: number) => number): Representation {
  return {
    first: () => new Uint8Array(squares * squares).map(first),
    mutant,
    express(genes, board) {
      for (let y = 0, gene = 0; y < squares; y++)
        for (let x = 0, cell = (y + 1) * (squares + 2) + 1; x < squares; x++) board[cell++] = genes[gene++];
    },
  };
}

/** Pairs of integers: what to build, and where. The paper's numbers of them are for 30 squares a side, and grow with it. */
function indirect(squares: number, positive: boolean, random: Random): Representation {
  const mutant = (): number => random.below(0x1000_0000);
  const barrier = (board: Uint8Array, gene: number, start: number): void => {
    const [penetrates, direction] = [gene & 1, (gene >> 1) & 7];
    let [x, y] = [start % squares, Math.floor(start / squares) % squares];
    for (
      let left = (gene >> 4) % squares;
      left > 0 && Math.min(x, y) >= 0 && Math.max(x, y) < squares;
      left--
    ) {
      const cell = (y + 1) * (squares + 2) + x + 1;
      if (board[cell] === BLOCKED && !penetrates) return;
      board[cell] = BLOCKED;
      x += EASTS[direction];
      y += SOUTHS[direction];
    }
  };
  const carve = (board: Uint8Array, gene: number, start: number): void => {
    const [kind, size] = [gene & 3, gene >> 2];
    const length = 2 + (size % Math.ceil(squares / 2));
    const sides =
      kind === 0
        ? [2 + (size & 3), 2 + ((size >> 2) & 3)]
        : kind === 1 || (kind === 3 && size & 1024)
          ? [length, 1]
          : [1, length];
    const [x, y] = [start % squares, Math.floor(start / squares) % squares].map((middle, axis) =>
      Math.max(0, middle - (sides[axis] >> 1)),
    );
    paint(board, squares, [x, y, sides[0], sides[1]], 0);
  };
  return {
    first: () =>
      new Uint32Array(2 * Math.ceil(((positive ? 40 : 60) * squares) / 30)).map((_, at) =>
        positive && at % 2 === 0 ? random.below(16 * 4) : mutant(),
      ),
    mutant,
    express(genes, board) {
      paint(board, squares, [0, 0, squares, squares], positive ? 0 : BLOCKED);
      for (const corner of positive ? [] : [0, squares - 4]) paint(board, squares, [corner, corner, 4, 4], 0);
      for (let at = 0; at < genes.length; at += 2)
        (positive ? barrier : carve)(board, genes[at], genes[at + 1]);
    },
  };
}

/** The walls that colours imply are drawn, so that the map can be walked like any other. */
function drawBoard(
  board: Uint8Array,
  { stride, entrance, exit, checkpoints }: MazeSites,
  coloured: boolean,
): TileMap {
  const map = rockMap(coloured ? 2 * stride - 3 : stride);
  const cellOf = (square: number): number =>
    coloured ? (2 * Math.floor(square / stride) - 1) * map.side + 2 * (square % stride) - 1 : square;
  for (const [square, value] of board.entries()) {
    if (value === BLOCKED) continue;
    const cell = cellOf(square);
    map.tiles[cell] = coloured ? FIRST_COLOUR + value : FLOOR;
    if (!coloured) continue;
    const joins = (from: number, offset: number): boolean => Math.abs(board[from] - board[from + offset]) < 2;
    const [east, south] = [joins(square, 1), joins(square, stride)];
    if (east) map.tiles[cell + 1] = map.tiles[cell];
    if (south) map.tiles[cell + map.side] = map.tiles[cell];
    if (east && south && joins(square + 1, stride) && joins(square + stride, 1))
      map.tiles[cell + map.side + 1] = map.tiles[cell];
  }
  return { ...map, entrance: cellOf(entrance), exit: cellOf(exit), checkpoints: checkpoints.map(cellOf) };
}

export function mazeProblem(
  { grid, representation, fitness, checkpoints, fill }: MazeSearch,
  seed: number,
): MapProblem<Genes> {
  const random = new Random(seed);
  const coloured = representation === 'coloured';
  const squares = coloured ? (grid - 1) >> 1 : grid - 2;
  const stride = squares + 2;
  // Checkpoints lie along the diagonal that parts the entrance from the exit.
  const across = Array.from({ length: checkpoints }, (_, index) =>
    Math.round(((index + 1) * (squares - 1)) / (checkpoints + 1)),
  );
  const course = {
    stride,
    entrance: stride + 1,
    exit: squares * stride + squares,
    checkpoints: [...new Set(across)].map((x) => (squares - x) * stride + x + 1),
  };
  const { first, mutant, express } = coloured
    ? direct(
        squares,
        () => YELLOW + random.below(2),
        () => random.below(COLOURS),
      )
    : representation === 'binary'
      ? direct(
          squares,
          () => (random.chance(fill) ? BLOCKED : 0),
          (old) => BLOCKED - old,
        )
      : indirect(squares, representation === 'positive', random);
  const [board, judge] = [new Uint8Array(stride * stride).fill(BLOCKED), mazeJudge(course, fitness)];
  const boardOf = (genes: Genes): Uint8Array => {
    express(genes, board);
    for (const cell of coloured ? [] : [course.entrance, course.exit, ...course.checkpoints]) board[cell] = 0;
    return board;
  };
  return {
    draw: first,
    judge: (genes) => judge(boardOf(genes)),
    breed(population) {
      const [child, other] = [
        tournament(population, TOURNAMENT, random).genome.slice(),
        tournament(population, TOURNAMENT, random).genome,
      ];
      forRandomSubset(child.length, CROSSOVER, random, (at) => (child[at] = other[at]));
      const changes = child instanceof Uint8Array ? (MUTATIONS * squares) / 30 : 1.5;
      forRandomSubset(child.length, changes / child.length, random, (at) => (child[at] = mutant(child[at])));
      return child;
    },
    mapOf: (genes) => drawBoard(boardOf(genes), course, coloured),
  };
}
