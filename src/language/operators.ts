// What operators and Math's functions mean in a description. Arithmetic has the width of the function that it stands in.
import { commonType, floatTypeOf, isScalar, isWhole, type Builder, type Scalar } from './builder.ts';
import { Value, type Operation } from './program.ts';
import type { Width } from './syntax.ts';

type Known<Result> = Record<string, (a: number, b: number) => Result>;

const ARITHMETIC: Known<number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};
const BITWISE: Known<number> = {
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
};
const COMPARISONS: Known<boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

export function rounded(value: number, width: Width): number {
  return width === 'f32' && typeof value === 'number' ? Math.fround(value) : value;
}

function known(operator: string, a: number, b: number, width: Width): number | boolean {
  if (operator in BITWISE) return BITWISE[operator](a, b);
  const [left, right] = [rounded(a, width), rounded(b, width)];
  if (operator in COMPARISONS) return COMPARISONS[operator](left, right);
  return rounded(ARITHMETIC[operator](left, right), width);
}

/** Whether multiplying by its inverse gives the same bits as dividing by it, which is slower. */
function isPowerOfTwo(value: Scalar): value is number {
  if (typeof value !== 'number' || !(value > 1e-18 && value < 1e18)) return false;
  return (new Int32Array(Float32Array.of(value).buffer)[0] & 0x7fffff) === 0 && Math.fround(value) === value;
}

export function binary(builder: Builder, operator: string, a: Scalar, b: Scalar, width: Width): Scalar {
  if (!(a instanceof Value || b instanceof Value)) return known(operator, a as number, b as number, width);
  const operation = operator as Operation;
  if (operator in BITWISE)
    return operator === '|' && b === 0 ? builder.convert(a, 'i32') : builder.apply(operation, 'i32', a, b);
  if (operator in COMPARISONS) {
    const type = commonType(a, b, width);
    return builder.define(operation, 'bool', builder.convert(a, type), builder.convert(b, type));
  }
  // Sums of whole numbers stay whole, so that they can be counters, indices and hashes.
  if ((operator === '+' || operator === '-') && isWhole(a) && isWhole(b))
    return b === 0 ? a : builder.apply(operation, 'i32', a, b);
  if (operator === '/' && isPowerOfTwo(b)) return binary(builder, '*', a, 1 / b, width);
  if ((operator === '*' && b === 1) || (operator === '-' && Object.is(b, 0)))
    return builder.convert(a, width);
  return builder.apply(operation, width, a, b);
}

/** An operation that rounds nothing, and so can keep to float32 in a float64 function. */
export function exact(builder: Builder, operation: Operation, value: Value, width: Width): Value {
  return builder.apply(operation, floatTypeOf(value, width), value);
}

export function unary(builder: Builder, operator: string, value: Scalar, width: Width): Scalar {
  if (operator === '~') return binary(builder, '^', value, -1, width);
  if (!(value instanceof Value)) return operator === '!' ? !value : -value;
  return operator === '!' ? builder.apply('!', 'bool', value) : exact(builder, 'negate', value, width);
}

function isSame(a: Value, b: Value): boolean {
  if (a === b || a.operation !== b.operation || a.type !== b.type) return a === b;
  if (a.operation === 'constant') return Object.is(a.constant, b.constant);
  return a.operation === 'convert' && isSame(a.operands[0], b.operands[0]);
}

export function select(builder: Builder, condition: Value, a: Scalar, b: Scalar, width: Width): Value {
  const type = commonType(a, b, width);
  const [yes, no] = [builder.convert(a, type), builder.convert(b, type)];
  if (type !== 'i32' && (condition.operation === '<' || condition.operation === '>')) {
    const [low, high] = condition.operation === '<' ? condition.operands : condition.operands.toReversed();
    if (isSame(yes, low) && isSame(no, high)) return builder.define('least', type, no, yes);
    if (isSame(yes, high) && isSame(no, low)) return builder.define('greatest', type, no, yes);
  }
  return builder.define('select', type, builder.convert(condition, 'bool'), yes, no);
}

/** Joins two results that have the same records and lists, number by number. */
export function merge(
  a: unknown,
  b: unknown,
  join: (a: Scalar, b: Scalar, key: string) => Value,
  key = 'result',
): unknown {
  if (Object.is(a, b)) return a;
  if (isScalar(a) && isScalar(b)) return join(a, b, key);
  if (Array.isArray(a) && Array.isArray(b)) return a.map((item, index) => merge(item, b[index], join, key));
  if (!a || !b || Object.getPrototypeOf(a) !== Object.prototype)
    throw new TypeError('A choice that is made for each sample must give numbers either way.');
  return Object.fromEntries(
    Object.entries(a).map(([name, item]) => [
      name,
      merge(item, (b as Record<string, unknown>)[name], join, name),
    ]),
  );
}
