// The SIMD instructions of each operation. Four samples are one vector, or for float64 two halves. A truth is four
// words of ones or zeros.
import type { Type, Value } from '../program.ts';
import * as wasm from './encoding.ts';
import type { Code } from './encoding.ts';

/** Gives the code that puts a value, or one half of it, on the stack. */
export type Push = (value: Value, half?: number) => Code;

/** Added to a float64 under 2^51, leaves the nearest whole number in its low word. */
const ROUNDER = 6755399441055744;
const COLUMNS = { bool: 0, i32: 0, f32: 1, f64: 2 };

export function instruction(operation: string, type: Type): Code {
  return wasm.vector(wasm.OPCODES[operation][COLUMNS[type]]);
}

/** The mask for one half of a value of that type. */
export function maskFor(mask: Code, type: Type, half: number): Code {
  if (type !== 'f64') return mask;
  return [...mask, ...mask, ...wasm.shuffle(2 * half, 2 * half, 2 * half + 1, 2 * half + 1)];
}

/** Four words from the low words of two halves. */
function narrowed(half: (index: number) => Code): Code {
  return [...half(0), ...half(1), ...wasm.shuffle(0, 2, 4, 6)];
}

function convert({ type, operands: [source] }: Value, half: number, push: Push): Code {
  if (type === source.type) return push(source, half);
  if (type === 'f64') {
    const lanes = half === 0 ? push(source) : [...push(source), ...push(source), ...wasm.shuffle(2, 3, 2, 3)];
    return [...lanes, ...(source.type === 'f32' ? wasm.PROMOTE : wasm.F64_OF_I32)];
  }
  if (source.type !== 'f64')
    return [...push(source), ...(type === 'f32' ? wasm.F32_OF_I32 : wasm.I32_OF_F32)];
  if (type === 'f32')
    return [
      ...push(source, 0),
      ...wasm.DEMOTE,
      ...push(source, 1),
      ...wasm.DEMOTE,
      ...wasm.shuffle(0, 1, 4, 5),
    ];
  const whole = source.operation === 'floor' ? [] : instruction('trunc', 'f64');
  return narrowed((index) => [
    ...push(source, index),
    ...whole,
    ...wasm.splat('f64', ROUNDER),
    ...instruction('+', 'f64'),
  ]);
}

function select({ type, operands: [condition, yes, no] }: Value, half: number, push: Push): Code {
  const mask = maskFor(push(condition), type, half);
  if (Object.is(no.constant, 0)) return [...push(yes, half), ...mask, ...wasm.AND];
  if (Object.is(yes.constant, 0)) return [...push(no, half), ...mask, ...wasm.AND_NOT];
  return [...push(yes, half), ...push(no, half), ...mask, ...wasm.BIT_SELECT];
}

/** One half of a value that is computed from its operands alone. */
export function compute(value: Value, half: number, push: Push): Code {
  const { operation, type, operands } = value;
  const [first, second] = operands;
  if (operation === 'convert') return convert(value, half, push);
  if (operation === 'select') return select(value, half, push);
  if (operation === 'bits') return push(first);
  if (operation === 'lowBits') return narrowed((index) => push(first, index));
  if (operation === '<<' || operation === '>>' || operation === '>>>') {
    const count =
      second.constant === undefined ? [...push(second), ...wasm.i32Lane(0)] : wasm.integer(second.constant);
    return [...push(first), ...count, ...instruction(operation, type)];
  }
  const plain = (index: number): Code =>
    push(first, index).concat(second ? push(second, index) : [], instruction(operation, first.type));
  return type === 'bool' && first.type === 'f64' ? narrowed(plain) : plain(half);
}

/** Reads a table's item for each lane of one half. `address` gives the code for a lane's address, less `offset`. */
export function gather(type: Type, half: number, address: (lane: number) => Code, offset: number): Code {
  const lanes = type === 'f64' ? [2 * half, 2 * half + 1] : [0, 1, 2, 3];
  const [first, next] =
    type === 'f64' ? [wasm.load64Zero, wasm.load64Lane] : [wasm.load32Zero, wasm.load32Lane];
  return lanes.reduce<Code>(
    (loaded, lane, index) =>
      index === 0
        ? [...address(lane), ...first(offset)]
        : [...address(lane), ...loaded, ...next(offset), index],
    [],
  );
}
