// Simplex noise (Perlin 2001): a radial kernel times a gradient at each corner of a triangle.
'use float32';
import { nearest } from '../../language/intrinsics.ts';
import { fract, greatest } from '../math/operators.ts';
import type { Point } from '../sampling/field.ts';
import { wrapped } from '../sampling/positions.ts';
import {
  axisHash,
  nextCell,
  PRIME_X,
  PRIME_Y,
  slopeX,
  slopeY,
  toLattice,
  UNIT,
  wrappedCell,
} from './hashing.ts';
import type { Octave } from './octaves.ts';

export interface Simplex {
  name: 'simplex';
  periodic?: boolean;
}

const SKEW = 0.36602540378; // (sqrt(3) - 1) / 2
const UNSKEW = 0.2113248654; // (3 - sqrt(3)) / 6
/** With gradients in the square -1..1, the three corners sum to at most 1 / 70.1. */
const SCALE = 70 * UNIT;

/** Of the periodic lattice, in the skewed one's units. Released with these digits. */
// oxlint-disable-next-line oxc/approx-constant
const ROW_HEIGHT = 0.7071;

function corner(u: number, v: number, dx: number, dy: number): number {
  const falloff = greatest(0.5 - (dx * dx + dy * dy), 0);
  const square = falloff * falloff;
  return square * square * (slopeX(u, v) * dx + slopeY(u, v) * dy);
}

function onSkewedLattice(at: Point, octave: Octave): number {
  const { x, y } = toLattice(at, octave);
  const skew = (x + y) * SKEW;
  const [skewedX, skewedY] = [x + skew, y + skew];
  const [column, row] = [Math.floor(skewedX), Math.floor(skewedY)];
  const [tu, tv] = [skewedX - column, skewedY - row];
  const unskew = (tu + tv) * UNSKEW;
  const [dx, dy] = [tu - unskew, tv - unskew];
  const [u, v] = [axisHash(column, PRIME_X, octave.seedX), axisHash(row, PRIME_Y, octave.seedY)];
  const isEastFirst = dx > dy;
  const middle = corner(
    nextCell(u, isEastFirst ? PRIME_X : 0),
    nextCell(v, isEastFirst ? 0 : PRIME_Y),
    dx + UNSKEW - (isEastFirst ? 1 : 0),
    dy + UNSKEW - (isEastFirst ? 0 : 1),
  );
  const last = corner(
    nextCell(u, PRIME_X),
    nextCell(v, PRIME_Y),
    dx + (2 * UNSKEW - 1),
    dy + (2 * UNSKEW - 1),
  );
  return corner(u, v, dx, dy) + last + middle;
}

/** Rows of triangles, each half a cell along from the last, which can repeat on both axes. */
function onRows(given: Point, { frequency, offsetX, offsetY, seedX, seedY }: Octave): number {
  // As dense as the skewed lattice, with an even number of rows.
  const columns = Math.max(1, nearest(frequency * 1.2247));
  const rows = Math.max(2, nearest(frequency * ROW_HEIGHT) * 2);
  const at = wrapped(given);
  const [x, y] = [at.x * columns + offsetX, at.y * rows + offsetY];
  let total = 0;
  for (const row of [Math.floor(y), Math.floor(y) + 1]) {
    const shifted = x - fract(row * 0.5);
    const v = axisHash(wrappedCell(row, rows, 0.25), PRIME_Y, seedY);
    for (const column of [Math.floor(shifted), Math.floor(shifted) + 1]) {
      const u = axisHash(wrappedCell(column, columns, 0.25), PRIME_X, seedX);
      total += corner(u, v, (shifted - column) * 0.8165, (y - row) * ROW_HEIGHT);
    }
  }
  return total;
}

export function simplexNoise(at: Point, octave: Octave, { periodic }: Simplex): number {
  return (periodic ? onRows(at, octave) : onSkewedLattice(at, octave)) * (SCALE * octave.amplitude);
}
