// Results by content, least recently used out first.
import { LRUCache } from 'lru-cache';
import type { WorldState } from '../graph/definition.ts';
import { contains, latticeKey, type Area } from '../kernels/sampling/area.ts';

/** Bytes, for each worker and for the thread that directs them. */
const DEFAULT_BUDGET = 256 * 1024 * 1024;
/** Charged for each entry, so that tiny ones are bounded too. */
const ENTRY_BYTES = 512;

/** A step's outputs over one area. */
export interface Fields {
  area: Area;
  ports: Record<string, Float32Array>;
}

type Entry = { area?: Area; values: WorldState };

function bytesIn(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (typeof value !== 'object' || value === null) return 8;
  return Object.values(value).reduce<number>((sum, item) => sum + bytesIn(item), 0);
}

export class ResultCache {
  readonly #entries: LRUCache<string, Entry>;

  /** The last state that was larger than the whole budget, such as a huge import, which each edit would else unpack again. */
  #oversized?: { key: string; state: WorldState };

  constructor(budget = DEFAULT_BUDGET) {
    this.#entries = new LRUCache({
      maxSize: budget,
      sizeCalculation: ({ values }) => ENTRY_BYTES + bytesIn(values),
    });
  }

  /** The result may reach beyond `area`. */
  fields(key: string, area: Area): Fields | undefined {
    const entry = this.#entries.get(`${key} ${latticeKey(area)}`);
    if (!entry?.area || !contains(entry.area, area)) return undefined;
    return { area: entry.area, ports: entry.values as Fields['ports'] };
  }

  keepFields(key: string, { area, ports }: Fields): void {
    this.#entries.set(`${key} ${latticeKey(area)}`, { area, values: ports });
  }

  world(key: string): WorldState | undefined {
    return this.#oversized?.key === key ? this.#oversized.state : this.#entries.get(key)?.values;
  }

  keepWorld(key: string, state: WorldState): void {
    this.#entries.set(key, { values: state });
    if (!this.#entries.has(key)) this.#oversized = { key, state };
  }
}
