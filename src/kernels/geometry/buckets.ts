// Finds the items that may be felt at a position, by a lattice of squares that each list the items whose bounds touch them.
import { clamp } from '../math/scalar.ts';
import type { Bounds } from '../sampling/area.ts';
import type { Point } from '../sampling/field.ts';

/** Plain data, for a world node's state. The squares span the world, and the outermost reach on beyond it. */
export interface Buckets {
  side: number;
  /** From `starts[bucket]` up to `starts[bucket + 1]`, `items` has the numbers of a bucket's items, in order. */
  starts: Int32Array;
  items: Int32Array;
}

const MOST_BUCKETS = 1024;

function bucketAlong(place: number, side: number): number {
  'use float64';
  return clamp(place * side, 0, side - 1) | 0;
}

/** The squares are about `width` world widths wide. */
export function bucketsOf(count: number, boundsOf: (item: number) => Bounds, width: number): Buckets {
  const side = count > 0 ? clamp(Math.ceil(1 / width), 1, MOST_BUCKETS) : 1;
  const forEachBucket = (visit: (bucket: number, item: number) => void): void => {
    for (let item = count - 1; item >= 0; item--) {
      const bounds = boundsOf(item);
      const left = bucketAlong(bounds[0], side);
      const right = bucketAlong(bounds[2], side);
      for (let row = bucketAlong(bounds[1], side), last = bucketAlong(bounds[3], side); row <= last; row++)
        for (let column = left; column <= right; column++) visit(row * side + column, item);
    }
  };
  const starts = new Int32Array(side * side + 1);
  forEachBucket((bucket) => starts[bucket]++);
  for (let bucket = 1; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
  const items = new Int32Array(starts[starts.length - 1]);
  forEachBucket((bucket, item) => (items[--starts[bucket]] = item));
  return { side, starts, items };
}

/** For the pieces of lines, which overlap: a few squares across each, so that a square lists few that miss it. */
export function bucketsOfPieces(pieces: readonly Bounds[]): Buckets {
  const sizes = pieces.reduce((sum, [west, north, east, south]) => sum + east - west + south - north, 0);
  return bucketsOf(pieces.length, (piece) => pieces[piece], Math.max(1 / 256, sizes / pieces.length / 24));
}

/** The part of `items` that is listed for a position. */
export function entriesAt({ side, starts }: Buckets, { x, y }: Point): [first: number, end: number] {
  'use float64';
  const bucket = Math.imul(bucketAlong(y, side), side) + bucketAlong(x, side);
  return [starts[bucket], starts[bucket + 1]];
}
