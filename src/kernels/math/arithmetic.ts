// Sample-by-sample arithmetic on arrays of any length and on constants, by the SIMD kernels.
import type { Operands } from '../generated/signatures.ts';
import { addressOf, constantAddress, type Address } from '../runtime/address.ts';
import { addressOrCopy, inPlace, scratch, simd } from '../runtime/wasm.ts';
import type { Value } from '../sampling/field.ts';

export type ArithmeticName = keyof Operands<Value>;

/** Samples a call: 16 kB an array, so that copies stay in the processor's cache. */
const CHUNK = 4096;

/** Cuts `length` samples into calls: one where nothing has to be copied, and one more for a tail of under four. */
function inChunks(length: number, arrays: Value[], run: (first: number, count: number) => void): void {
  const direct = arrays.every((array) => typeof array === 'number' || inPlace(array, 0));
  const chunk = direct ? Math.max(4, length & ~3) : CHUNK;
  for (let first = 0; first < length; first += chunk) run(first, Math.min(chunk, length - first));
}

/** Applies an operation of assembly/arithmetic.ts or functions.ts, sample by sample. `out` may be one of the operands. */
export function calculate<Name extends ArithmeticName>(
  name: Name,
  out: Float32Array,
  ...operands: Operands<Value>[Name]
): void {
  calculateFromList(name, out, operands);
}

/** The same, for operands that are only known at run time, and so are counted then. */
export function calculateFromList(name: ArithmeticName, out: Float32Array, operands: readonly Value[]): void {
  const kernel: (out: Address, count: number, ...operands: Address[]) => void = simd()[name];
  if (operands.length !== kernel.length - 2)
    throw new Error(`The kernel ${name} takes ${kernel.length - 2} operands, not ${operands.length}.`);
  const [result, ...slots] = scratch(CHUNK, ...operands.map(() => CHUNK));
  inChunks(out.length, [out, ...operands], (first, count) => {
    const addresses = operands.map((operand, index) =>
      typeof operand === 'number'
        ? constantAddress(slots[index].fill(operand, 0, 4))
        : addressOrCopy(operand, first, count, slots[index]),
    );
    const direct = inPlace(out, count);
    kernel(direct ? addressOf(out, first) : addressOf(result), count, ...addresses);
    if (!direct) out.set(result.subarray(0, count), first);
  });
}

/** In place of Math.pow and its kin: in float32, with the same result in every engine. */
export function calculateOne<Name extends ArithmeticName>(
  name: Name,
  ...operands: Operands<number>[Name]
): number {
  const out = new Float32Array(1);
  calculateFromList(name, out, operands);
  return out[0];
}

/** Turns NaN into 0, and an infinity into the largest float32 of its sign. */
export function makeFinite(values: Float32Array): void {
  const [slot] = scratch(CHUNK);
  let finite = true;
  inChunks(values.length, [values], (first, count) => {
    finite &&= simd().allFinite(addressOrCopy(values, first, count, slot), count) !== 0;
  });
  if (!finite) calculate('toFinite', values, values);
}

export function extent(values: Float32Array): [min: number, max: number] {
  const [bounds, slot] = scratch(8, CHUNK);
  bounds.fill(Infinity, 0, 4).fill(-Infinity, 4);
  const whole = values.length & ~3;
  inChunks(whole, [values], (first, count) =>
    simd().widenBounds(addressOf(bounds), addressOrCopy(values, first, count, slot), count),
  );
  const tail = values.subarray(whole);
  return [Math.min(...bounds.subarray(0, 4), ...tail), Math.max(...bounds.subarray(4), ...tail)];
}
