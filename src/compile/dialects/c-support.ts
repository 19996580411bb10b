// The fixed parts of a C header, and its packed tables. `@` stands for the prefix of its names.
import type { Items } from '../../language/program.ts';
import { bytesOf } from './shared.ts';

function extremes(type: string, suffix: string): Record<string, string> {
  const define = (name: string, result: string): [string, string] => [
    `@${name}${suffix}`,
    `static inline ${type} @${name}${suffix}(${type} a, ${type} b) { return ${result}; }`,
  ];
  const nan = type === 'int32_t' ? '' : ' || b != b';
  return Object.fromEntries([
    define('least', 'b < a ? b : a'),
    define('greatest', 'a < b ? b : a'),
    define('min', `b < a${nan} ? b : a`),
    define('max', `a < b${nan} ? b : a`),
  ]);
}

function wrapping(name: string, result: string): Record<string, string> {
  return {
    [`@${name}`]: `static inline int32_t @${name}(int32_t a, int32_t b) { return (int32_t)(${result}); }`,
  };
}

function reinterpreting(name: string, from: string, to: string): Record<string, string> {
  return {
    [`@${name}`]: `static inline ${to} @${name}(${from} a) { ${to} b; memcpy(&b, &a, sizeof b); return b; }`,
  };
}

/** Characters in a row of a packed table: within C99's least limit on a string, and a multiple of any item's length. */
export const ROW = 3000;
const [BASE, FIRST_DIGIT] = [85, 40];

export const HELPERS: Record<string, string> = {
  ...wrapping('iadd', '(uint32_t)a + (uint32_t)b'),
  ...wrapping('isub', '(uint32_t)a - (uint32_t)b'),
  ...wrapping('imul', '(uint32_t)a * (uint32_t)b'),
  ...wrapping('shl', '(uint32_t)a << (b & 31)'),
  ...wrapping('shr', '(uint32_t)a >> (b & 31)'),
  ...wrapping('sar', 'a >> (b & 31)'),
  ...wrapping('index', 'a < 0 ? 0 : a < b ? a : b - 1'),
  ...extremes('int32_t', 'i'),
  ...extremes('float', 'f'),
  ...extremes('double', ''),
  ...reinterpreting('float_bits', 'float', 'int32_t'),
  ...reinterpreting('bits_float', 'int32_t', 'float'),
  ...reinterpreting('double_bits', 'double', 'uint64_t'),
  ...reinterpreting('bits_double', 'uint64_t', 'double'),
  '@int': 'static inline int32_t @int(double a) { return fabs(a) < 9e18 ? (int32_t)(int64_t)a : 0; }',
  '@unpack': `// Reads an item of a packed table, which has so many digits in base ${BASE} for each.
static inline uint64_t @unpack(const char (*rows)[${ROW + 1}], int32_t digits, int32_t index) {
    const char *text = rows[index / (${ROW} / digits)] + index % (${ROW} / digits) * digits;
    uint64_t word = 0;
    for (int32_t at = 0; at < digits; at++) word = word * ${BASE} + (uint64_t)(text[at] - ${FIRST_DIGIT});
    return word;
}`,
};

export const PROLOGUE = `#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

// Fused or reordered arithmetic rounds differently, so do not compile this with -ffast-math.
#if defined(__clang__)
#pragma float_control(push)
#pragma clang fp contract(off)
#elif defined(__GNUC__)
#pragma GCC push_options
#pragma GCC optimize("fp-contract=off")
#elif defined(_MSC_VER)
#pragma float_control(precise, on, push)
#pragma fp_contract(off)
#endif`;

export const EPILOGUE = `#if defined(__clang__) || defined(_MSC_VER)
#pragma float_control(pop)
#elif defined(__GNUC__)
#pragma GCC pop_options
#endif`;

/** Signed items are widened, so that reading them needs no sign extension. */
export function digitsOf(items: Items): number {
  if (items instanceof Uint8Array) return 2;
  return items instanceof Uint16Array ? 3 : items instanceof Float64Array ? 10 : 5;
}

/** The rows of a packed table, as string literals. */
export function packedRows(items: Items): string[] {
  const digits = digitsOf(items);
  const text = new Uint8Array(items.length * digits);
  const { buffer } = bytesOf(items).slice();
  if (items instanceof Float64Array) {
    const base = BigInt(BASE);
    for (const [index, word] of new BigUint64Array(buffer).entries())
      for (let at = digits - 1, rest = word; at >= 0; at--, rest /= base)
        text[index * digits + at] = FIRST_DIGIT + Number(rest % base);
  } else {
    const words = items instanceof Float32Array ? new Uint32Array(buffer) : Uint32Array.from(items);
    for (let index = 0; index < words.length; index++)
      for (let at = digits - 1, rest = words[index]; at >= 0; at--, rest = Math.floor(rest / BASE))
        text[index * digits + at] = FIRST_DIGIT + (rest % BASE);
  }
  const decoder = new TextDecoder();
  return Array.from({ length: Math.ceil(text.length / ROW) }, (_, row) => {
    const characters = decoder.decode(text.subarray(row * ROW, (row + 1) * ROW));
    // Two question marks might start a trigraph.
    return `"${characters.replaceAll(/\\|(?<=\?)\?/g, '\\$&')}",`;
  });
}
