// A program may pass anything as the options of a reading.
import { offer, quote, TerraloomError } from '../../graph/errors.ts';
import type { ReadOptions } from './elevation.ts';
import { UNITS } from './units.ts';

function isPair(value: unknown): value is [number, number] {
  return Array.isArray(value) && value.length === 2 && value.every(Number.isFinite);
}

export function checkReadOptions({ unit, cellSize, heightRange, noData }: ReadOptions): void {
  const refuse = (name: string, expected: string, found: unknown): never => {
    throw new TerraloomError(`Option "${name}": expected ${expected}, but found ${quote(found)}.`);
  };
  if (unit !== undefined && !Object.hasOwn(UNITS, unit))
    throw new TerraloomError(
      `Option "unit": there is no unit ${quote(unit)}. ${offer(String(unit), Object.keys(UNITS))}`,
    );
  const sides = typeof cellSize === 'number' ? [cellSize, cellSize] : cellSize;
  if (sides !== undefined && !(isPair(sides) && sides.every((side) => side > 0)))
    refuse('cellSize', 'metres above 0, or a pair of them', cellSize);
  if (heightRange !== undefined && !(isPair(heightRange) && heightRange[0] < heightRange[1]))
    refuse('heightRange', 'a lower and then a higher number of metres', heightRange);
  if (noData !== undefined && noData !== 'none' && typeof noData !== 'number')
    refuse('noData', 'a number or "none"', noData);
}
