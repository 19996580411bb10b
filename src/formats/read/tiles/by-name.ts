// Joins tiles by the numbers in their names. Tools disagree on which number is which, so the seams have the last word.
import { quote, TerraloomError } from '../../../graph/errors.ts';
import { isRawName } from '../../names.ts';
import { flipRows } from '../../surface.ts';
import type { Raster } from '../elevation.ts';
import { projectedCrs, WGS84 } from '../geo/crs.ts';
import { northUp, type Georeference } from '../geo/georeference.ts';
import { placeCells, seamsOf, sharesEdges, type Cell } from './grid.ts';
import { mosaicOf, type Tile } from './mosaic.ts';

/** Each ends a name, before its extension. `z` is the zoom of a web map's tile. */
const PATTERNS = [
  /x_?(?<x>-?\d+)[-_. ]?[yz]_?(?<y>-?\d+)\D*$/i,
  /y_?(?<y>-?\d+)[-_. ]?x_?(?<x>-?\d+)\D*$/i,
  /r(?:ow)?[-_]?(?<y>\d+)[-_. ]?c(?:ol|olumn)?[-_]?(?<x>\d+)\D*$/i,
  /c(?:ol|olumn)?[-_]?(?<x>\d+)[-_. ]?r(?:ow)?[-_]?(?<y>\d+)\D*$/i,
  /(?<![a-z\d])(?<z>\d\d?)[-_/\\.](?<x>\d+)[-_/\\.](?<y>\d+)(?:@\dx)?$/i,
  /(?<!\d)(?<x>\d+)[-_/\\., ](?<y>\d+)\D*$/,
];
const BARE = PATTERNS.length - 1;

export interface Numbering {
  /** Of each name, counted from 0. */
  places: [x: number, y: number][];
  /** Whether the names leave open which number is the column. */
  isBare: boolean;
  /** For the tiles of a web map: the zoom, and the first column and row. */
  web?: [zoom: number, x: number, y: number];
}

function greatestDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestDivisor(b, a % b);
}

/** From 0. Some tools name a tile by its first sample, so large even steps count as 1. */
function counted(numbers: readonly number[]): number[] {
  const lowest = numbers.reduce((a, b) => Math.min(a, b));
  const step = numbers.reduce((divisor, number) => greatestDivisor(number - lowest, divisor), 0);
  return numbers.map((number) => (number - lowest) / (step >= 16 ? step : 1));
}

/** Undefined unless the names differ only by a column and a row. */
export function numberingOf(names: readonly string[]): Numbering | undefined {
  const stems = names.map((name) => name.replace(/\.[^.]*$/, '').slice(-255));
  for (const [index, pattern] of PATTERNS.entries()) {
    const found = stems.map((stem) => pattern.exec(stem)?.groups ?? {});
    const families = new Set(
      stems.map((stem) =>
        stem
          .replace(/.*[/\\]/, '')
          .replaceAll(/-?\d+/g, '')
          .toLowerCase(),
      ),
    );
    // In "x-1_y-2" the dashes may be signs, but not if every number has one.
    const signed = found.every(({ x, y }) => x?.startsWith('-') && y.startsWith('-')) ? Math.abs : Number;
    const [xs, ys, zs] = ['x', 'y', 'z'].map((axis) => found.map((groups) => signed(Number(groups[axis]))));
    const isDistinct = new Set(found.map(({ x, y }) => `${Number(x)} ${Number(y)}`)).size === names.length;
    if (
      !isDistinct ||
      families.size > 1 ||
      new Set(zs).size > 1 ||
      ![...xs, ...ys].every(Number.isSafeInteger)
    )
      continue;
    const isWeb = zs[0] <= 30 && [...xs, ...ys].every((number) => number < 1 << zs[0]);
    if (!Number.isNaN(zs[0]) && !isWeb) continue;
    const [columns, rows] = [counted(xs), counted(ys)];
    return {
      places: columns.map((x, at) => [x, rows[at]]),
      isBare: index === BARE,
      web: isWeb ? [zs[0], xs[columns.indexOf(0)], ys[rows.indexOf(0)]] : undefined,
    };
  }
  return undefined;
}

function webGeoreference([zoom, x, y]: readonly number[], side: number): Georeference {
  const half = Math.PI * WGS84.radius;
  const span = (2 * half) / (1 << zoom);
  return northUp(x * span - half, half - y * span, span / side, span / side, projectedCrs(3857));
}

export function joinByName(tiles: readonly Tile[], { places, isBare, web }: Numbering): Raster {
  const [first] = tiles;
  const orders = [
    { place: ([x, y]: number[]) => [x, y], note: undefined },
    { place: ([x, y]: number[]) => [x, -y], note: 'rows that are counted from the south' },
    ...(isBare
      ? [
          { place: ([y, x]: number[]) => [x, y], note: 'the row before the column' },
          {
            place: ([y, x]: number[]) => [x, -y],
            note: 'the row, counted from the south, before the column',
          },
        ]
      : []),
  ].flatMap(({ place, note }) => {
    const cells = places.map(place).map(([x, y], at): Cell => ({ tile: tiles[at], x, y }));
    const seams = seamsOf(cells);
    return seams ? { cells, seams, note } : [];
  });
  if (orders.length === 0)
    throw new TerraloomError(`Tiles such as ${quote(first.name)} do not join: their edges differ in length.`);
  const { cells, seams, note } = orders.reduce((best, other) =>
    other.seams.across < 0.5 * best.seams.across ? other : best,
  );
  const isShared = sharesEdges(seams, first);
  const joined = mosaicOf(placeCells(cells, Number(isShared)));
  if (note)
    joined.warnings.push(`The tiles' names are assumed to give ${note}, since their edges meet that way.`);
  if (seams.across > 8 * seams.within)
    joined.warnings.push("The tiles' edges do not meet. Each may have been scaled to a range of its own.");
  if (isBare && !note && isShared && isRawName(first.name)) {
    flipRows(joined.data, joined.width);
    joined.warnings.push(
      "The tiles are named as Unity's are, so their first row is assumed to be the south one.",
    );
  }
  // Only encoded heights come from web maps, and so a name such as "take_2_0_1.png" is not mistaken for one.
  const isWebMap = web && !note && !isShared && first.unit !== undefined && first.width === first.height;
  return isWebMap ? { ...joined, georeference: webGeoreference(web, first.width) } : joined;
}
