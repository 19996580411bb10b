// Joins tiles by their georeference. They must share a grid, since nothing is reprojected or resampled.
import { quote, TerraloomError } from '../../../graph/errors.ts';
import type { Raster } from '../elevation.ts';
import type { Crs } from '../geo/crs.ts';
import { regridded, type Georeference } from '../geo/georeference.ts';
import { boundsOf, mosaicOf, type Placed, type Tile } from './mosaic.ts';

export type LocatedTile = Tile & { georeference: Georeference };

/** In cells. Headers round their corners, so tiles of one grid may be this far from it. */
const SLACK = 0.1;

export function isLocated(tile: Tile): tile is LocatedTile {
  return tile.georeference !== undefined;
}

/** What is left of a definition without its names, which differ from one program to the next. */
function parametersOf({ wkt }: Crs): string | undefined {
  return wkt
    ?.match(/(?<=PARAMETER\["[^"]*",)[^,\]]*/gi)
    ?.map(Number)
    .toSorted()
    .join();
}

function isSameSystem(a: Crs | undefined, b: Crs | undefined): boolean {
  if (!a || !b) return true;
  const agree = (x: unknown, y: unknown): boolean => x === undefined || y === undefined || x === y;
  return (
    a.geographic === b.geographic &&
    Math.abs(a.unit / b.unit - 1) < 1e-6 &&
    (a.geographic || (agree(a.epsg, b.epsg) && agree(parametersOf(a), parametersOf(b))))
  );
}

/** Where the tile's corner is on the grid of `first`, in cells. */
export function cornerOf(tile: LocatedTile, first: LocatedTile): [column: number, row: number] {
  const [[x0, a, b, y0, c, d], own] = [first.georeference.transform, tile.georeference.transform];
  const refuse = (cause: string, remedy: string): never => {
    throw new TerraloomError(
      `${quote(first.name)} and ${quote(tile.name)} do not join: ${cause}. ${remedy} first, as gdalwarp does.`,
    );
  };
  if (!isSameSystem(first.georeference.crs, tile.georeference.crs))
    refuse('they have different coordinate systems', 'Project them into one');
  const inCells = (x: number, y: number): [number, number] => [
    (x * d - y * b) / (a * d - b * c),
    (y * a - x * c) / (a * d - b * c),
  ];
  const [across, down] = [inCells(own[1], own[4]), inCells(own[2], own[5])];
  const drift = Math.max(...[across[0] - 1, across[1], down[0], down[1] - 1].map(Math.abs));
  if (drift > 0.01 || drift * Math.max(tile.width, tile.height) > 0.5)
    refuse('their cells differ in size', 'Resample them to one');
  return inCells(own[0] - x0, own[3] - y0);
}

export function placedAt(tile: LocatedTile, first: LocatedTile): Placed {
  const [left, top] = cornerOf(tile, first).map(Math.round);
  return { tile, left, top };
}

/** Undefined if all lie at one place, as files do whose georeference is only a default. */
export function joinByPlace(tiles: readonly LocatedTile[]): Raster | undefined {
  const [first] = tiles;
  const placed = tiles.map((tile) => placedAt(tile, first));
  if (placed.every(({ left, top }) => left === 0 && top === 0)) return undefined;
  const joined = mosaicOf(placed);
  if (
    tiles.some((tile) => cornerOf(tile, first).some((cells) => Math.abs(cells - Math.round(cells)) > SLACK))
  )
    joined.warnings.push('The tiles are not on one grid, so some were moved by up to half a cell.');
  const { left, top } = boundsOf(placed);
  const crs = tiles.find(({ georeference }) => georeference.crs)?.georeference.crs;
  return {
    ...joined,
    georeference: { transform: regridded(first.georeference.transform, [left, top]), crs },
  };
}
