// The SIMD module and its memory, which has a fixed size so that arrays in it never move. Pages that are not
// touched cost nothing. It holds scratch space for one kernel call, and blocks that the engine passes from node to
// node without a copy. Any other array is copied in and out, in chunks that stay in the processor's cache.
import { BINARY } from '../generated/binary.ts';
import type { Kernels } from '../generated/signatures.ts';
import { addressOf, type Address, type Heap, type HeapArray } from './address.ts';

const PAGE_BYTES = 65536;
/** The module's own constants lie below this address. */
const SCRATCH_START = PAGE_BYTES;
const BLOCKS_START = 40 * 1024 * 1024;
const MEMORY_BYTES = 104 * 1024 * 1024;

/** Samples. Not a round number, so that blocks start in different sets of the cache. */
export const BLOCK_LENGTH = 114_768;

let compiled: WebAssembly.Module | undefined;
let kernels: Kernels | undefined;
let heap: Heap;
let nextBlock = BLOCKS_START;

export function kernelsModule(): WebAssembly.Module {
  return (compiled ??= new WebAssembly.Module(
    Uint8Array.from(atob(BINARY), (character) => character.charCodeAt(0)),
  ));
}

/** The exports of assembly/index.ts. */
export function simd(): Kernels {
  if (!kernels) {
    const { exports } = new WebAssembly.Instance(kernelsModule());
    const memory = exports.memory as WebAssembly.Memory;
    memory.grow((MEMORY_BYTES - memory.buffer.byteLength) / PAGE_BYTES);
    heap = memory.buffer as Heap;
    kernels = exports as unknown as Kernels;
  }
  return kernels;
}

function heapArray(byteOffset: number, length: number): HeapArray {
  simd();
  return new Float32Array(heap, byteOffset, length);
}

export function padToLanes(count: number): number {
  return (count + 3) & ~3;
}

/** Arrays in the module's memory, of the given lengths. They hold stale values, and last until the next call,
 * which is safe across a `yield` because a thread runs one job at a time. */
export function scratch<const Lengths extends readonly number[]>(
  ...lengths: Lengths
): { [Index in keyof Lengths]: HeapArray } {
  let end = SCRATCH_START;
  const starts = lengths.map((length) => {
    const start = end;
    end += (length * 4 + 127) & ~63;
    return start;
  });
  if (end > BLOCKS_START) throw new Error('A kernel asked for more scratch space than there is.');
  const arrays = lengths.map((length, index) => heapArray(starts[index], length));
  return arrays as { [Index in keyof Lengths]: HeapArray };
}

/** An array of BLOCK_LENGTH that kernels use in place. It is the caller's for good; undefined when none are left. */
export function claimBlock(): Float32Array | undefined {
  if (nextBlock + 4 * BLOCK_LENGTH > MEMORY_BYTES) return undefined;
  nextBlock += 4 * BLOCK_LENGTH;
  return heapArray(nextBlock - 4 * BLOCK_LENGTH, BLOCK_LENGTH);
}

/** Whether a kernel can work on `count` samples of the array where they are. It always takes four at a time. */
export function inPlace(array: Float32Array, count: number): array is HeapArray {
  return array.buffer === heap && count % 4 === 0;
}

/** The address of `count` samples from `first`: their own, or that of a copy in `slot`. */
export function addressOrCopy(array: Float32Array, first: number, count: number, slot: HeapArray): Address {
  if (inPlace(array, count)) return addressOf(array, first);
  slot.set(array.subarray(first, first + count));
  return addressOf(slot);
}
