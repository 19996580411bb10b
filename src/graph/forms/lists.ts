// What the forms of text parameters share: numbers parted by spaces, in items parted by commas.
import { LRUCache } from 'lru-cache';
import type { Point } from '../document.ts';
import { quote, TerraloomError } from '../errors.ts';
import { parseNumber } from '../params.ts';

/** Every edit checks every parameter, and every block of samples reads it. */
export function remembering<Result extends object>(read: (text: string) => Result): (text: string) => Result {
  const known = new LRUCache<string, Result>({ max: 256, memoMethod: (text) => read(text) });
  return (text) => known.memo(text);
}

export function itemsOf(text: string, separator = ','): string[] {
  return text
    .split(separator)
    .map((item) => item.trim())
    .filter(Boolean);
}

export function numberIn(word: string | undefined, min: number, max: number, what: string): number {
  const value = parseNumber(word ?? '');
  if (value !== undefined && value >= min && value <= max) return value;
  throw new TerraloomError(
    `${what} must be a number from ${min} to ${max}, but is ${word ? quote(word) : 'missing'}.`,
  );
}

export function readPoints(text: string): Point[] {
  return itemsOf(text).map((item, index) => {
    const words = item.split(/\s+/);
    if (words.length !== 2)
      throw new TerraloomError(
        `point ${index + 1} must be two numbers, as in "0.2 0.75", but is ${quote(item)}.`,
      );
    const [x, y] = words.map((word) => numberIn(word, -1000, 1000, `each part of point ${index + 1}`));
    return [x, y];
  });
}

/** A ten-thousandth of the world is finer than a hand draws. */
export function printNumber(value: number): string {
  return String(Number(value.toFixed(4)));
}

export function printPoints(points: readonly Point[]): string {
  return points.map((point) => point.map(printNumber).join(' ')).join(', ');
}
