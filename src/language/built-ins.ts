// How each of Math's functions and each intrinsic is traced, when an argument is not known yet.
import { commonType, isWhole, type Builder, type Scalar } from './builder.ts';
import { bitsOf, floatOfBits, lowBitsOf, nearest } from './intrinsics.ts';
import { binary, exact, select } from './operators.ts';
import { Value, type Operation } from './program.ts';
import type { Width } from './syntax.ts';

type BuiltIn = (builder: Builder, width: Width, ...operands: Scalar[]) => Scalar;

function rounding(operation: Operation): BuiltIn {
  return (builder, width, value) =>
    isWhole(value) ? value : exact(builder, operation, value as Value, width);
}

/** Against a constant, the quicker `least` and `greatest` give what Math does, but for the sign of a zero. */
function extreme(operation: 'min' | 'max'): BuiltIn {
  const ofTwo = (builder: Builder, width: Width, a: Scalar, b: Scalar): Scalar => {
    if (!(a instanceof Value || b instanceof Value)) return Math[operation](Number(a), Number(b));
    const type = commonType(a, b, width);
    const [value, limit] = a instanceof Value ? [a, b] : [b, a];
    if (type === 'i32' || limit instanceof Value || Number.isNaN(limit) || Object.is(limit, -0))
      return builder.apply(operation, type, a, b);
    const result = builder.apply(operation === 'min' ? 'least' : 'greatest', type, value, limit);
    return operation === 'max' && Object.is(limit, 0) ? builder.apply('+', type, result, 0) : result;
  };
  return (builder, width, ...operands) => operands.reduce((a, b) => ofTwo(builder, width, a, b));
}

const round: BuiltIn = (builder, width, value) => {
  const up = builder.apply('ceil', width, value);
  const isNearerDown = binary(builder, '>', binary(builder, '-', up, 0.5, width), value, width) as Value;
  return select(builder, isNearerDown, binary(builder, '-', up, 1, width), up, width);
};

export const BUILT_INS = new Map<unknown, BuiltIn>([
  [Math.abs, (builder, width, value) => exact(builder, 'abs', value as Value, width)],
  [Math.ceil, rounding('ceil')],
  [Math.floor, rounding('floor')],
  [Math.trunc, rounding('trunc')],
  [nearest, rounding('nearest')],
  [Math.round, round],
  [Math.min, extreme('min')],
  [Math.max, extreme('max')],
  [Math.sqrt, (builder, width, value) => builder.apply('sqrt', width, value)],
  [Math.imul, (builder, _width, a, b) => builder.apply('*', 'i32', a, b)],
  [Math.fround, (builder, _width, value) => builder.convert(value, 'f32')],
  [Number, (builder, width, truth) => select(builder, truth as Value, 1, 0, width)],
  [bitsOf, (builder, _width, value) => builder.define('bits', 'i32', builder.convert(value, 'f32'))],
  [floatOfBits, (builder, _width, bits) => builder.define('bits', 'f32', builder.convert(bits, 'i32'))],
  [lowBitsOf, (builder, _width, value) => builder.define('lowBits', 'i32', builder.convert(value, 'f64'))],
]);

/** Those whose known arguments and result are rounded to the width of the function that calls them. */
export const ON_FLOATS = new Set<unknown>([
  Math.ceil,
  Math.floor,
  Math.trunc,
  Math.round,
  Math.sqrt,
  nearest,
]);
