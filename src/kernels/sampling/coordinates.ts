// Fields that are made from the samples' own positions.
import { add } from '../math/operators.ts';
import { eachPoint, runDescription } from '../runtime/run.ts';
import type { Point, Positions } from './field.ts';

/** Writes ofX(x) + ofY(y). On a grid, each is called once a column or row. */
export function sumOverAxes(
  out: Float32Array,
  at: Positions,
  ofX: (x: number) => number,
  ofY: (y: number) => number,
): void {
  const { x, y } = eachPoint({ grid: at.grid, xs: at.xs.map(ofX), ys: at.ys.map(ofY) });
  runDescription(add, out, x, y);
}

export function squaredDistance({ x, y }: Point, centreX: number, centreY: number): number {
  'use float64';
  return add((x - centreX) * (x - centreX), (y - centreY) * (y - centreY));
}
