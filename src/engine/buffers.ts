import { BLOCK_LENGTH, claimBlock } from '../kernels/runtime/wasm.ts';

/** How many arrays too large for a block are kept for reuse. */
const MOST_LARGE = 8;

/** Hands the same few arrays round from block to block, so that they stay in the processor's cache. */
export class Buffers {
  /** By address. */
  readonly #blocks = new Map<number, Float32Array>();
  #spareBlocks: Float32Array[] = [];
  #spareLarge: ArrayBufferLike[] = [];

  /** Takes back all that a cancelled job left out, and lets go of the large arrays. */
  reclaim(): void {
    this.#spareBlocks = [...this.#blocks.values()].toReversed();
    this.#spareLarge = [];
  }

  /** The array holds stale values. */
  take(length: number): Float32Array {
    const block = length <= BLOCK_LENGTH ? (this.#spareBlocks.pop() ?? claimBlock()) : undefined;
    if (block) {
      this.#blocks.set(block.byteOffset, block);
      return block.subarray(0, length);
    }
    const index = this.#spareLarge.findLastIndex(({ byteLength }) => byteLength >= 4 * length);
    return index < 0
      ? new Float32Array(length)
      : new Float32Array(this.#spareLarge.splice(index, 1)[0], 0, length);
  }

  give({ buffer, byteOffset }: Float32Array): void {
    const block = this.#blocks.get(byteOffset);
    if (block) this.#spareBlocks.push(block);
    else if (this.#spareLarge.push(buffer) > MOST_LARGE) this.#spareLarge.shift();
  }
}
