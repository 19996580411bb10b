// Lays tiles into one raster.
import { quote, TerraloomError } from '../../../graph/errors.ts';
import { LIMITS } from '../../../graph/limits.ts';
import type { Raster } from '../elevation.ts';

export interface Tile extends Raster {
  name: string;
}

/** A tile, and the sample of the whole map that is its first. */
export interface Placed {
  tile: Tile;
  left: number;
  top: number;
}

/** Tiles that cover less of their rectangle than this are of different places. */
const LEAST_COVER = 1 / 16;

export function checkJoinedSize(width: number, height: number): void {
  if (!(Math.max(width, height) <= LIMITS.raster))
    throw new TerraloomError(
      `Joined, the tiles would be at least ${width} x ${height}, over the limit of ${LIMITS.raster} samples a side.`,
    );
}

export function boundsOf(placed: readonly Placed[]): {
  left: number;
  top: number;
  width: number;
  height: number;
} {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const each of placed) {
    [left, top] = [Math.min(left, each.left), Math.min(top, each.top)];
    [right, bottom] = [
      Math.max(right, each.left + each.tile.width),
      Math.max(bottom, each.top + each.tile.height),
    ];
  }
  return { left, top, width: right - left, height: bottom - top };
}

/** It has no georeference yet. Where tiles overlap, the later one counts; where there is none, cells are missing. */
export function mosaicOf(placed: readonly Placed[]): Raster {
  const { left, top, width, height } = boundsOf(placed);
  const tiles = placed.map(({ tile }) => tile);
  checkJoinedSize(width, height);
  if (tiles.reduce((sum, { data }) => sum + data.length, 0) < LEAST_COVER * width * height)
    throw new TerraloomError('The tiles lie far apart, so they make no one map. Import them one at a time.');
  const [first] = tiles;
  const odd = tiles.find(({ white }) => white !== first.white);
  if (odd)
    throw new TerraloomError(
      `${quote(first.name)} and ${quote(odd.name)} do not join: they hold different kinds of values, such as 8-bit and 16-bit levels.`,
    );
  const unit = tiles.find((tile) => tile.unit !== undefined)?.unit;
  const data = new Float32Array(width * height).fill(NaN);
  for (const { tile, ...corner } of placed) {
    const factor = unit && tile.unit ? tile.unit / unit : 1;
    for (let row = 0, from = 0; row < tile.height; row++)
      for (
        let to = (corner.top - top + row) * width + corner.left - left, end = to + tile.width;
        to < end;
        to++, from++
      )
        if (!Number.isNaN(tile.data[from])) data[to] = tile.data[from] * factor;
  }
  const warnings = [...new Set(tiles.flatMap((tile) => tile.warnings))];
  return { ...first, width, height, data, unit, tiles: tiles.length, georeference: undefined, warnings };
}
