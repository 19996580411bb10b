// Fields that are made from the samples' own positions.
import { add } from '../math/operators.ts';
import type { Point } from './field.ts';

export function squaredDistance({ x, y }: Point, centreX: number, centreY: number): number {
  'use float64';
  return add((x - centreX) * (x - centreX), (y - centreY) * (y - centreY));
}
