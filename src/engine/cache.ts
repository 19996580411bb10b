// Results by content, least recently used out first.
import { LRUCache } from 'lru-cache';
import type { WorldState } from '../graph/definition.ts';
import { contains, latticeKey, type Area } from '../kernels/sampling/area.ts';
import { LARGEST_CACHE } from './memory.ts';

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

function entriesWithin(budget: number): LRUCache<string, Entry> {
  return new LRUCache({ maxSize: budget, sizeCalculation: ({ values }) => ENTRY_BYTES + bytesIn(values) });
}

export class ResultCache {
  #entries: LRUCache<string, Entry>;

  /** The last state that was larger than the whole budget, such as a huge import, which each edit would else unpack again. */
  #oversized?: { key: string; state: WorldState };

  /** In bytes. */
  constructor(budget = LARGEST_CACHE) {
    this.#entries = entriesWithin(budget);
  }

  /** Keeps the most recently used of what fits. */
  resize(budget: number): void {
    const before = this.#entries;
    this.#entries = entriesWithin(budget);
    before.rforEach((entry, key) => this.#entries.set(key, entry));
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
