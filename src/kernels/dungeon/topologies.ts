// Random graphs of a given topology, whose nodes are slots of a lattice and whose edges join neighbouring slots.
import type { Random } from '../random/random.ts';

export type Topology = 'tree' | 'ring' | 'star' | 'ring-and-trees' | 'rings';

export interface SlotGrid {
  across: number;
  floors: number;
}

/** Each room's slot, with the slots that it has a way to. Slots count by column, row and then floor. */
export type RoomGraph = Map<number, number[]>;

/** How often stairs are taken where they could be, against a corridor. */
const CLIMB = 0.35;

class Growth {
  readonly graph: RoomGraph = new Map();
  readonly #lattice: SlotGrid;
  readonly #random: Random;

  constructor(lattice: SlotGrid, random: Random, first: number) {
    this.#lattice = lattice;
    this.#random = random;
    this.graph.set(first, []);
  }

  /** The offsets that lead from a slot to a free one. */
  #freeOffsets(slot: number): number[] {
    const { across, floors } = this.#lattice;
    return [
      [1, across],
      [across, across],
      [across * across, floors],
    ]
      .flatMap(([offset, count]) => {
        const place = Math.floor(slot / offset) % count;
        return [place > 0 ? -offset : 0, place < count - 1 ? offset : 0];
      })
      .filter((offset) => offset !== 0 && !this.graph.has(slot + offset));
  }

  #choose(offsets: number[]): number | undefined {
    const level = offsets.filter((offset) => Math.abs(offset) <= this.#lattice.across);
    return this.#random.pick(level.length > 0 && !this.#random.chance(CLIMB) ? level : offsets);
  }

  #link(...slots: number[]): void {
    for (const [index, slot] of slots.entries())
      this.graph.set(slot, [
        ...(this.graph.get(slot) ?? []),
        ...[slots[index - 1], slots[index + 1]].filter((other) => other !== undefined),
      ]);
  }

  /** Adds a room beside this one, if there is a free slot. */
  sprout(slot: number): number | undefined {
    const offset = this.#choose(this.#freeOffsets(slot));
    if (offset !== undefined) this.#link(slot, slot + offset);
    return offset === undefined ? undefined : slot + offset;
  }

  /** Mostly from the newest rooms, which gives long branches. */
  branchUntil(count: number): void {
    for (let tries = 0; this.graph.size < count && tries < 20 * count; tries++)
      this.sprout(this.#random.pick([...this.graph.keys()].slice(this.#random.chance(0.75) ? -2 : 0)));
  }

  /** A ring of up to `count` rooms through this one. It starts as one edge, and edges are pushed outwards two rooms at a time. */
  ring(slot: number, count: number): number[] {
    const second = this.sprout(slot);
    const ring = second === undefined ? [slot] : [slot, second];
    for (let tries = 0; ring.length > 1 && ring.length + 2 <= count && tries < 20 * count; tries++) {
      const at = this.#random.below(ring.length);
      const [a, b] = [ring[at], ring[(at + 1) % ring.length]];
      const offset = this.#choose(
        this.#freeOffsets(a).filter((other) => this.#freeOffsets(b).includes(other)),
      );
      if (offset === undefined) continue;
      for (const [from, to] of ring.length > 2
        ? [
            [a, b],
            [b, a],
          ]
        : [])
        this.graph.set(from, this.graph.get(from)?.filter((other) => other !== to) ?? []);
      this.#link(a, a + offset, b + offset, b);
      ring.splice(at + 1, 0, a + offset, b + offset);
    }
    return ring;
  }
}

/** It may run out of room, and then has fewer than `count`. A ring has an even number of rooms, so one more is a spur. */
export function growTopology(
  topology: Topology,
  count: number,
  lattice: SlotGrid,
  random: Random,
): RoomGraph {
  const { across, floors } = lattice;
  const middle = ((floors >> 1) * across + (across >> 1)) * across + (across >> 1);
  const first = topology === 'star' ? middle : random.below(across * across * floors);
  const growth = new Growth(lattice, random, first);
  const { graph } = growth;
  if (topology === 'star') {
    const tips: (number | undefined)[] = Array.from({ length: floors > 1 ? 5 : 4 }, () => first);
    while (graph.size < count && tips.some((tip) => tip !== undefined))
      for (const [arm, tip] of tips.entries())
        if (tip !== undefined && graph.size < count) tips[arm] = growth.sprout(tip);
    return graph;
  }
  if (topology === 'rings') {
    for (let start: number | undefined = first; start !== undefined && graph.size + 3 <= count;) {
      const ring = growth.ring(start, Math.min(count - graph.size + 1, 4 + 2 * random.below(3)));
      start = graph.size < count ? growth.sprout(ring[ring.length >> 1]) : undefined;
    }
  } else if (topology !== 'tree') growth.ring(first, topology === 'ring' ? count : Math.max(4, count >> 1));
  if (topology !== 'ring' || graph.size === count - 1) growth.branchUntil(count);
  return graph;
}
