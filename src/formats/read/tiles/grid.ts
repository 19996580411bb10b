// Tiles in numbered columns and rows: how well their edges meet, and where that puts their samples.
import { quote, TerraloomError } from '../../../graph/errors.ts';
import type { Placed, Tile } from './mosaic.ts';

/** A tile with its column and row, counted from the north-west. */
export interface Cell {
  tile: Tile;
  x: number;
  y: number;
}

export interface Seams {
  /** The mean difference across the seams, and that between the last two samples before them. */
  across: number;
  within: number;
}

/** Undefined if neighbours' edges differ in length. */
export function seamsOf(cells: readonly Cell[]): Seams | undefined {
  const tiles = new Map(cells.map(({ tile, x, y }) => [`${x} ${y}`, tile]));
  let [across, within, count] = [0, 0, 0];
  const add = (inner: number, edge: number, other: number): void => {
    if (Number.isNaN(inner + edge + other)) return;
    across += Math.abs(edge - other);
    within += Math.abs(edge - inner);
    count++;
  };
  for (const { tile, x, y } of cells) {
    const { width, height, data } = tile;
    const [east, south] = [tiles.get(`${x + 1} ${y}`), tiles.get(`${x} ${y + 1}`)];
    if ((east && east.height !== height) || (south && south.width !== width)) return undefined;
    if (east)
      for (let row = 1; row <= height; row++)
        add(data[row * width - 2], data[row * width - 1], east.data[(row - 1) * east.width]);
    if (south)
      for (let column = 0, last = (height - 1) * width; column < width; column++)
        add(data[last - width + column], data[last + column], south.data[column]);
  }
  return { across: across / (count || 1), within: within / (count || 1) };
}

/** Where the seams are level, the size tells: tiles that share their edges have 2^n + 1 samples, or another odd number. */
export function sharesEdges({ across, within }: Seams, { width, height }: Tile): boolean {
  if (width < 2 || height < 2) return false;
  return within > 0 || across > 0 ? across < 0.1 * within : width % 2 === 1 && height % 2 === 1;
}

/** A column or row that has no tile is as wide as the first that has. */
export function placeCells(cells: readonly Cell[], overlap: number): Placed[] {
  const [lefts, tops] = (
    [
      ['x', 'width'],
      ['y', 'height'],
    ] as const
  ).map(([axis, side]) => {
    const sides = new Map(cells.map((cell) => [cell[axis], cell.tile[side]]));
    const odd = cells.find((cell) => sides.get(cell[axis]) !== cell.tile[side]);
    if (odd)
      throw new TerraloomError(
        `${quote(odd.tile.name)} is not of the same size as the tiles in line with it.`,
      );
    const indices = [...sides.keys()].toSorted((a, b) => a - b);
    const starts = new Map<number, number>();
    let start = 0;
    for (const [rank, index] of indices.entries()) {
      starts.set(index, start);
      const skipped = (indices[rank + 1] ?? index + 1) - index - 1;
      start += Number(sides.get(index)) - overlap + skipped * (Number(sides.get(indices[0])) - overlap);
    }
    return starts;
  });
  return cells.map(({ tile, x, y }) => ({ tile, left: Number(lefts.get(x)), top: Number(tops.get(y)) }));
}
