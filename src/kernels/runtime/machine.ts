// The memory in which descriptions run, with its own instance of the hand-tuned kernels. It grows to hold their tables.
import { LRUCache } from 'lru-cache';
import { LARGEST_OFFSET, type Items } from '../../language/program.ts';
import type { RunTile } from '../../language/simd/layout.ts';
import { kernelsModule } from './wasm.ts';

const PAGE_BYTES = 65536;
/** Tables are kept until they take this much, or three times what one call has needed. */
const LEAST_TABLE_BYTES = 16 * 1024 * 1024;

function bytesFor(items: Items): number {
  return 64 * Math.ceil((Math.max(4, items.BYTES_PER_ELEMENT) * (items.length + LARGEST_OFFSET + 1)) / 64);
}

export class Machine {
  f32 = new Float32Array(0);
  f64 = new Float64Array(0);
  i32 = new Int32Array(0);
  readonly #exports = new WebAssembly.Instance(kernelsModule()).exports;
  /** Many traces give the same module, and one that has run for a while has been optimised. */
  readonly #modules = new LRUCache<string, RunTile>({ max: 512 });
  #tables = new WeakMap<Items, number>();
  #tablesStart = 8 * 1024 * 1024;
  #tablesEnd = this.#tablesStart;
  #tableBytes = LEAST_TABLE_BYTES;

  load(bytes: Uint8Array<ArrayBuffer>): RunTile {
    const key = bytes.join();
    const run =
      this.#modules.get(key) ??
      (new WebAssembly.Instance(new WebAssembly.Module(bytes), { kernels: this.#exports }).exports
        .run as RunTile);
    this.#modules.set(key, run);
    return run;
  }

  /** Makes room up to `end` for a kernel, and gives the tables' addresses. A table is copied once, so it must never change. */
  prepare(end: number, tables: readonly Items[]): number[] {
    const sum = (items: readonly Items[]): number => items.reduce((total, each) => total + bytesFor(each), 0);
    const missing = sum(tables.filter((items) => !this.#tables.has(items)));
    this.#tableBytes = Math.max(this.#tableBytes, 3 * sum(tables));
    if (end > this.#tablesStart || this.#tablesEnd + missing > this.#tablesStart + this.#tableBytes) {
      this.#tablesEnd = this.#tablesStart = Math.max(
        this.#tablesStart,
        PAGE_BYTES * Math.ceil(end / PAGE_BYTES),
      );
      this.#tables = new WeakMap();
    }
    this.#grow(this.#tablesEnd);
    return tables.map((items) => this.#tables.get(items) ?? this.#copy(items));
  }

  #copy(items: Items): number {
    const address = this.#tablesEnd;
    this.#grow((this.#tablesEnd += bytesFor(items)));
    if (items instanceof Float64Array) this.f64.set(items, address / 8);
    else (items instanceof Float32Array ? this.f32 : this.i32).set(items, address / 4);
    this.#tables.set(items, address);
    return address;
  }

  #grow(end: number): void {
    if (end <= this.f32.byteLength) return;
    const memory = this.#exports.memory as WebAssembly.Memory;
    memory.grow(Math.ceil((end - memory.buffer.byteLength) / PAGE_BYTES) + 16);
    const { buffer } = memory;
    [this.f32, this.f64, this.i32] = [
      new Float32Array(buffer),
      new Float64Array(buffer),
      new Int32Array(buffer),
    ];
  }
}
