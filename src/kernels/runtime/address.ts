// Pointers into the SIMD module's memory. They are plain numbers at run time; the types keep them apart from counts.
declare const brand: unique symbol;

/** A kernel's `usize`: a byte offset. It is opaque, so that it can neither stand for a count nor be added to. */
export interface Address {
  readonly [brand]: 'address';
}

export type Heap = ArrayBuffer & { readonly [brand]: 'heap' };

/** An array in the module's memory, as are its subarrays. No other array has an address. */
export type HeapArray = Float32Array<Heap>;

/** For an optional array that is left out. */
export const NULL_ADDRESS = 0 as unknown as Address;

export function addressOf(array: HeapArray, index = 0): Address {
  return (array.byteOffset + 4 * index) as unknown as Address;
}

/** Makes the array's first four values, which are equal, a constant for `loadOperand` in assembly/simd.ts. */
export function constantAddress(array: HeapArray): Address {
  return (array.byteOffset + 1) as unknown as Address;
}
