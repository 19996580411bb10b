import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { calculate, calculateOne, extent, makeFinite } from '../../src/kernels/math/arithmetic.ts';
import { claimBlock } from '../../src/kernels/runtime/wasm.ts';

const { fround } = Math;
const LARGEST = fround(3.4028234e38);

const PLAIN = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => (b === 0 ? a : a / b),
  minimum: (a, b) => Math.min(a, b),
  maximum: (a, b) => Math.max(a, b),
  power: (a, b) => (Number.isNaN(a ** b) || (a === 0 && b < 0) ? 0 : a ** b),
  modulo: (a, b) => (b === 0 ? 0 : a - Math.floor(a / b) * b),
  negate: (a) => -a,
  select: (condition, a, b) => (condition > 0 ? a : b),
  squareRoot: (a) => Math.sqrt(Math.abs(a)),
  sin: (a) => Math.sin(a),
  cos: (a) => Math.cos(a),
  tan: (a) => Math.tan(a),
  atan: (a) => Math.atan(a),
  exp: (a) => Math.exp(a),
  log: (a) => (a === 0 ? 0 : Math.log(Math.abs(a))),
  absolute: (a) => Math.abs(a),
  blend: (a, b, mask) => a + (b - a) * mask,
  clamp: (a, low, high) => Math.min(Math.max(a, low), high),
  remap: (a, fromLow, fromHigh, toLow, toHigh) =>
    fromLow === fromHigh ? toLow : toLow + ((a - fromLow) / (fromHigh - fromLow)) * (toHigh - toLow),
  displace: (a, control, reach) => a + (2 * control - 1) * reach,
};

// Eighths, so that zeros, ties and whole exponents are common.
const eighth = fc.integer({ min: -24, max: 24 }).map((value) => value / 8);
const blocks = Array.from({ length: 6 }, claimBlock);

test.each(Object.keys(PLAIN))(
  '%s matches plain arithmetic, for constants and for arrays inside and outside the module',
  (name) => {
    const operandOf = fc.record({
      values: fc.array(eighth, { minLength: 1, maxLength: 40 }),
      form: fc.constantFrom('constant', 'outside', 'inside'),
    });
    const count = PLAIN[name].length;
    fc.assert(
      fc.property(
        fc.constantFrom(1, 3, 4, 9, 4099),
        fc.array(operandOf, { minLength: count, maxLength: count }),
        fc.boolean(),
        (length, given, inside) => {
          const operands = given.map(({ values, form }, slot) => {
            if (form === 'constant') return values[0];
            const array = form === 'inside' ? blocks[slot].subarray(0, length) : new Float32Array(length);
            array.forEach((_, index) => (array[index] = values[index % values.length]));
            return array;
          });
          const room = (inside ? blocks[5].subarray(0, length + 4) : new Float32Array(length + 4)).fill(77);
          calculate(name, room.subarray(0, length), ...operands);
          const wrong = room.findIndex((value, index) => {
            const expected =
              index < length ? PLAIN[name](...operands.map((operand) => operand[index] ?? operand)) : 77;
            return !(Math.abs(value - expected) <= 1e-5 * Math.max(1, Math.abs(expected)));
          });
          expect(wrong).toBe(-1);
        },
      ),
    );
  },
);

test('power is within one float32 step of Math.pow over the whole range', () => {
  const out = new Float32Array(1);
  fc.assert(
    fc.property(
      fc.float({ min: fround(1e-38), max: LARGEST, noNaN: true }),
      fc.integer({ min: -4000, max: 4000 }),
      (base, thousandths) => {
        const exponent = fround(thousandths / 1000);
        calculate('power', out, base, exponent);
        const expected = fround(base ** exponent) === Infinity ? 0 : fround(base ** exponent);
        expect(
          out[0] === expected || Math.abs(out[0] - expected) <= Math.max(expected * 1.2e-7, 1.5e-45),
        ).toBe(true);
      },
    ),
    { numRuns: 3000 },
  );
});

test('makeFinite mends NaN and the infinities wherever they are, and nothing else', () => {
  const values = new Float32Array(9001).fill(0.25);
  [values[0], values[4500], values[9000]] = [NaN, Infinity, -Infinity];
  makeFinite(values);
  expect([...values].filter((value) => value !== 0.25)).toEqual([0, LARGEST, -LARGEST]);
});

test.each([
  ['sin', 1e8],
  ['cos', 1e8],
  ['tan', 1e4],
  ['atan', LARGEST],
  ['log', LARGEST],
  ['exp', 86],
])('%s is within four float32 steps of the true value up to ±%f', (name, reach) => {
  const anywhere = fc.float({ min: -reach, max: reach, noNaN: true });
  const nearZero = fc.integer({ min: -10_000, max: 10_000 }).map((value) => fround(value / 1000));
  fc.assert(
    fc.property(fc.oneof(anywhere, nearZero), (x) => {
      const expected = PLAIN[name](x);
      expect(Math.abs(calculateOne(name, x) - expected)).toBeLessThanOrEqual(
        4.8e-7 * Math.abs(expected) + (['sin', 'cos'].includes(name) ? Math.abs(x) * 3e-16 : 0) + 1e-44,
      );
    }),
    { numRuns: 3000 },
  );
});

test('sine stays within ±1 and a remainder within its divisor, however large the input', () => {
  const any = fc.float({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(any, any, (a, b) => {
      expect(Math.abs(calculateOne('sin', a))).toBeLessThanOrEqual(1);
      expect(Math.abs(2 * calculateOne('modulo', a, b) - b)).toBeLessThanOrEqual(Math.abs(b));
    }),
    { numRuns: 3000 },
  );
});

test('extent finds the extremes at any place in an array of any length', () => {
  fc.assert(
    fc.property(
      fc.oneof(fc.integer({ min: 2, max: 9 }), fc.integer({ min: 4090, max: 4104 })),
      fc.nat(),
      (length, place) => {
        const values = new Float32Array(length).fill(1);
        [values[place % length], values[(place + 1) % length]] = [-5, 7];
        expect(extent(values)).toEqual([-5, 7]);
      },
    ),
  );
});
