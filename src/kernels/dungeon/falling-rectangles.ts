// The search of Connor, Greig and Kruse 2018 (thesis 5.2.2). A genome is the map's tiles, with a rim of rock.
import { roulette } from '../evolution/population.ts';
import { hypot } from '../math/scalar.ts';
import { Random } from '../random/random.ts';
import { dig } from './digging.ts';
import { largestOf, regionsOf } from './routes.ts';
import { forRandomSubset, type MapProblem } from './search.ts';
import { FLOOR, ROCK, rockMap, type TileMap } from './tile-map.ts';

export interface RectangleSearch {
  grid: number;
  /** The desired space ratio, R. */
  open: number;
  smallest: number;
  largest: number;
  overlap: number;
}

/** The chance that a child gets a standard mutation, and that a tile on a space's edge changes in a contiguous one. */
const STANDARD = 0.1;
const CONTIGUOUS = 0.01;

/** Equation 18. The best is 1. */
export function rectangleFitness(map: TileMap, open: number): number {
  const { side, entrance, exit } = map;
  const { labels, sizes } = regionsOf(map);
  const largest = largestOf(sizes);
  const apart = (a: number, b: number): number =>
    hypot((a % side) - (b % side), Math.floor(a / side) - Math.floor(b / side));
  const proximity = (end: number): number => {
    let nearest = labels[end] === largest ? 0 : Infinity;
    for (let cell = 0; cell < labels.length && nearest > 0; cell++)
      if (labels[cell] === largest) nearest = Math.min(nearest, apart(cell, end));
    return nearest / apart(entrance, exit);
  };
  const root =
    (1 + proximity(exit)) *
    (1 + proximity(entrance)) *
    (1 + Math.abs(open - sizes[largest] / ((side - 2) * (side - 2))));
  return root * root;
}

export function rectangleProblem(
  { grid, open, smallest, largest, overlap }: RectangleSearch,
  seed: number,
): MapProblem<Uint8Array> {
  const random = new Random(seed);
  const inner = grid - 2;
  const blank = { ...rockMap(grid), entrance: inner * grid + 1, exit: grid + inner };
  const mapOf = (tiles: Uint8Array): TileMap => {
    tiles[blank.entrance] = tiles[blank.exit] = FLOOR;
    return { ...blank, tiles };
  };
  const [least, most] = [Math.min(smallest, largest, inner), Math.min(Math.max(smallest, largest), inner)];
  // Equation 13.
  const count = Math.ceil(((4 * inner * inner * open) / ((least + most) * (least + most))) * (1 + overlap));
  const anyCell = (): number => (1 + random.below(inner)) * grid + 1 + random.below(inner);
  const isInside = (cell: number): boolean =>
    cell % grid > 0 && cell % grid <= inner && cell > grid && cell < grid * (grid - 1);

  const growOrShrink = (tiles: Uint8Array): void => {
    let site = anyCell();
    while (tiles[site] !== FLOOR) site = anyCell();
    const grows = random.chance(0.5);
    const [space, seen, edge] = [[site], new Uint8Array(tiles.length), [] as number[]];
    seen[site] = 1;
    for (const cell of space) {
      for (let direction = 0; direction < 4; direction++) {
        const next = cell + (direction < 2 ? 2 * direction - 1 : (2 * direction - 5) * grid);
        if (tiles[next] !== FLOOR) edge.push(grows ? next : cell);
        else if (seen[next]++ === 0) space.push(next);
      }
    }
    forRandomSubset(
      edge.length,
      Math.max(CONTIGUOUS, 1 / edge.length),
      random,
      (at) => isInside(edge[at]) && (tiles[edge[at]] = grows ? FLOOR : ROCK),
    );
  };

  return {
    mapOf,
    draw() {
      const tiles = new Uint8Array(grid * grid);
      for (let dropped = 0; dropped < count; dropped++) {
        // One that falls partly outside is pushed in, so that the corners are as likely to be open as the middle.
        const [[x, width], [y, height]] = [0, 1].map(() => {
          const size = least + random.below(most - least + 1);
          return [1 + Math.max(0, Math.min(inner - size, random.below(inner) - (size >> 1))), size];
        });
        dig({ side: grid, tiles }, { x, y, width, height }, FLOOR);
      }
      return tiles;
    },
    judge: (tiles) => -rectangleFitness(mapOf(tiles), open),
    breed(population) {
      const [child, other] = [
        roulette(population, random).genome.slice(),
        roulette(population, random).genome,
      ];
      const cut = random.below(child.length);
      child.set(other.subarray(cut), cut);
      if (random.chance(STANDARD)) child[anyCell()] ^= FLOOR;
      else growOrShrink(child);
      return child;
    },
  };
}
