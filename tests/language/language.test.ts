import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { language } from '../../scripts/language-plugin.js';
import { each, eachPoint, runDescription } from '../../src/kernels/runtime/run.ts';
import { baked, nearest } from '../../src/language/intrinsics.ts';

const { fround } = Math;

function run(description, values, ...rest) {
  const out = new Float32Array(values.length);
  runDescription(description, out, each(Float32Array.from(values)), ...rest);
  return [...out];
}

function single(value, scale) {
  'use float32';
  return Math.sqrt(Math.abs(value * 0.1 + scale / 3)) - nearest(value);
}

test('a float32 description rounds at every step, as SIMD and when ordinary code calls it', () => {
  fc.assert(
    fc.property(fc.float({ min: -99, max: 99, noNaN: true }), fc.integer(), (value, whole) => {
      const scale = whole / 7;
      const sum = fround(fround(value * fround(0.1)) + fround(fround(scale) / 3));
      const even = Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);
      const expected = fround(fround(Math.sqrt(Math.abs(sum))) - even);
      expect([single(value, scale), ...run(single, [value], scale)]).toEqual([expected, expected]);
    }),
    {
      examples: [
        [2.5, 1],
        [-3.5, 1],
      ],
    },
  );
});

test('a description is traced again only for a new text, a new wire or a new baked number', () => {
  let traces = 0;
  const count = () => ++traces;
  const description = (value, { mode, scale, seed, table }) => {
    'use float64';
    const lift = [baked(seed), count()][0];
    return (mode === 'up' ? value : -value) * scale + lift + table[value];
  };
  const given = { mode: 'up', scale: 2, seed: 100, table: Float32Array.of(0, 10) };
  const attempt = (change) => [...run(description, [1], { ...given, ...change }), traces];
  expect(attempt({})).toEqual([112, 1]);
  expect(attempt({ scale: 3, table: Float32Array.of(0, 20, 0), unread: 'x' })).toEqual([123, 1]);
  expect(attempt({ mode: 'down' })).toEqual([108, 2]);
  expect(attempt({ seed: 200 })).toEqual([212, 3]);
  expect(attempt({ scale: each(Float32Array.of(5)) })).toEqual([115, 4]);
  expect(attempt({ table: Int32Array.of(0, 30) })).toEqual([132, 5]);
  expect(attempt({})).toEqual([112, 5]);
});

function lastOf(value, table) {
  'use float64';
  return table[table.length - 1] + table[value];
}

test('tables stay right when there are more than the memory keeps, and a wild index reads within its table', () => {
  const tables = Array.from({ length: 7 }, (_, index) => new Float32Array(1_000_000 + index).fill(index));
  for (const index of [0, 1, 2, 3, 4, 5, 6, 0, 6, 3])
    expect(run(lastOf, [0, 999_999, -5, 2e9], tables[index])).toEqual(Array(4).fill(2 * index));
});

function reversed(value, count) {
  'use float32';
  const items = new Float32Array(5);
  for (let index = 0; index < count; index++) items[index] = value + index;
  let digits = 0;
  for (let index = (count | 0) - 1; index >= 0; index--) digits = 10 * digits + items[index];
  return digits;
}

test('a description has arrays of its own', () => {
  expect(run(reversed, [1, 2, 3, 4, 5], 3)).toEqual([321, 432, 543, 654, 765]);
  expect(reversed(1, 4)).toBe(4321);
});

function doublings(factor) {
  'use float64';
  let count = 0;
  for (let size = 1; size < 100; size *= factor) count++;
  return count;
}

test('a loop that starts the same for all samples may end differently for each', () => {
  expect(run(doublings, [2, 10, 200, 3, 2])).toEqual([7, 2, 1, 5, 7]);
});

function sumOf({ x, y }) {
  'use float32';
  return x + y;
}

test('a row may be longer than the kernel holds at once', () => {
  const at = {
    grid: true,
    xs: Float32Array.from({ length: 50_001 }, (_, index) => index),
    ys: Float32Array.of(0, 50_001),
  };
  const out = new Float32Array(100_002);
  runDescription(sumOf, out, eachPoint(at));
  expect(out.every((value, index) => value === index)).toBe(true);
});

const ordinary = (value) => value * 2;

test.each([
  [
    /"value" is not known yet/,
    (value) => {
      'use float64';
      return ordinary(value);
    },
  ],
  [
    /length of a shift must be the same/,
    (value) => {
      'use float64';
      return 1 << value;
    },
  ],
  [
    /truth and a number/,
    (value) => {
      'use float64';
      return value ? 1 : 2;
    },
  ],
  [
    /cannot return from/,
    (value) => {
      'use float64';
      for (let turn = 0; turn < value; turn++) if (turn > 3) return turn;
      return 0;
    },
  ],
])('a mistake in a description is named: %s', (message, description) => {
  expect(() => run(description, [1])).toThrow(message);
});

test.each([
  ['a % 2', 'the operator %'],
  ['`${a}`', 'TemplateLiteral'],
  ['{ while (a) break; }', 'BreakStatement'],
  ['{ let b; }', 'a variable without a first value'],
])('the build refuses %s, and says where', (body, what) => {
  const code = `'use float64';\nexport const f = (a) => ${body};`;
  const context = {
    error(message, place) {
      throw new Error(`${message} Line ${code.slice(0, place).split('\n').length}.`);
    },
  };
  expect(() => language().transform.handler.call(context, code, '/a.ts')).toThrow(
    `A description cannot use ${what}. Line 2.`,
  );
});
