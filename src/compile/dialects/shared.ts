// What the dialects for processors have in common.
import type { Items, Type } from '../../language/program.ts';
import { infix, prefix, ternary, type Code } from '../../language/text/code.ts';
import type { Operator, PrintedSetting } from '../../language/text/dialect.ts';

/** A longer table is packed into text, which is half the size, and which compilers read far faster. */
export const LONGEST_LIST = 256;

export function wordSet(words: string): Set<string> {
  return new Set(words.trim().split(/\s+/));
}

/** An operation as C's family writes it. */
export function plainOperation(operator: Operator, [a, b, c]: Code[]): Code {
  if (operator === 'select') return ternary(a, b, c);
  return b ? infix(a, operator, b) : prefix(operator === 'negate' ? '-' : operator, a);
}

/** Large whole numbers are masks and hashing constants, which are known by their hexadecimal digits. */
export function integerDigits(value: number): string {
  return Math.abs(value) > 1 << 24
    ? `${value < 0 ? '-' : ''}0x${Math.abs(value).toString(16)}`
    : String(value);
}

/** A setting that is kept in a record is named in full, as "record.member", and so leaves its own name to locals. */
export function memberOf(name: string): string {
  return name.slice(name.indexOf('.') + 1);
}

export function initialOf(
  { initial, kind, type }: PrintedSetting,
  literal: (value: number, type: Type) => Code,
): string {
  if (kind === 'colour') return `0x${initial.toString(16).padStart(6, '0')}`;
  return kind === 'seed' && initial > -0x80000000 ? String(initial) : literal(initial, type).text;
}

export function bytesOf({ buffer, byteOffset, byteLength }: Items): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** In pieces of so many characters, a multiple of 4. */
export function base64Lines(bytes: Uint8Array, length = 4000): string[] {
  const step = (length / 4) * 3;
  return Array.from({ length: Math.ceil(bytes.length / step) }, (_, line) =>
    btoa(String.fromCodePoint(...bytes.subarray(line * step, (line + 1) * step))),
  );
}

/** Paragraphs with an empty line between them. */
export function paragraphs(...parts: (string | string[])[]): string {
  const texts = parts.map((part) => (typeof part === 'string' ? part : part.join('\n')));
  return `${texts.filter(Boolean).join('\n\n')}\n`;
}
