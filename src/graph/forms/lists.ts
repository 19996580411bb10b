// What the forms of text parameters share: numbers parted by spaces, in items parted by commas.
import { LRUCache } from 'lru-cache';
import type { Point } from '../document.ts';
import { offer, quote, TerraloomError } from '../errors.ts';
import { parseNumber, type Range } from '../params.ts';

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

export function numbersIn(text: string, count: number, [min, max]: Range, what: string): number[] {
  const words = text.split(/\s+/).filter(Boolean);
  if (words.length !== count)
    throw new TerraloomError(`${what} needs ${count} numbers, but has ${words.length}.`);
  return words.map((word) => numberIn(word, min, max, `each number in ${what}`));
}

/** "name: item, item; name: item", with a line break in place of any semicolon. */
export function namedItems(text: string, what: string, most: number): Map<string, string[]> {
  const found = new Map<string, string[]>();
  for (const part of itemsOf(text.replaceAll('\n', ';'), ';')) {
    const [name, items = '', ...more] = part.split(':').map((piece) => piece.trim().replaceAll(/\s+/g, ' '));
    if (!name || name.includes(',') || more.length > 0)
      throw new TerraloomError(`expected a ${what}'s name and one colon, but found ${quote(part)}.`);
    if (found.has(name)) throw new TerraloomError(`the ${what} ${quote(name)} appears twice.`);
    if (found.set(name, itemsOf(items)).size > most)
      throw new TerraloomError(`there can be at most ${most} ${what}s.`);
  }
  return found;
}

/** Which of `phrases` an item starts with, in any letter case, and the rest of it. */
export function phraseOf<Phrase extends string>(
  item: string,
  phrases: readonly Phrase[],
  owner: string,
): [Phrase, string] {
  const plain = item.replaceAll(/\s+/g, ' ');
  const phrase = phrases.find((other) => `${plain.toLowerCase()} `.startsWith(`${other} `));
  if (!phrase)
    throw new TerraloomError(
      `${quote(owner)}: ${quote(item)} is not understood. ${offer(plain.split(' ')[0], phrases)}`,
    );
  return [phrase, item.split(/\s+/).slice(phrase.split(' ').length).join(' ')];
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
