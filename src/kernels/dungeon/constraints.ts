// Finds a room graph, and places for its ends and its fixed rooms, that meet a designer's constraints (thesis 5.3).
import type { Random } from '../random/random.ts';
import type { Coroutine } from '../runtime/coroutine.ts';
import type { Prefab } from './prefabs.ts';
import { growTopology, type RoomGraph, type SlotGrid, type Topology } from './topologies.ts';

type Span = [least: number, most: number];

export interface FixedRoom {
  name: string;
  prefab?: Prefab;
  /** Column, row and floor, counted from 1. */
  at?: number[];
  /** In rooms, along the shortest way. */
  fromEntrance?: Span;
  fromExit?: Span;
  /** A room that it must adjoin, and one that every way to it must pass through. */
  beside?: string;
  after?: string;
}

export interface Constraints extends SlotGrid {
  topology: Topology;
  count: number;
  /** The first is the entrance, and the last the exit. */
  rooms: FixedRoom[];
}

/** Or else the room that the search could not get past; none, if the graph itself did not fit. */
export type Solution = { graph: RoomGraph; slots: number[] } | { unmet: string | undefined };

/** Graphs that are drawn; fewer of more than 30 rooms. */
const LAYOUT_TRIES = 600;
/** Placements tried in one graph, before another is drawn. */
const PATIENCE = 120;

/** Rooms from the start to each that can be reached, without passing `avoided`. */
function distances(graph: RoomGraph, start: number, avoided?: number): Map<number, number> {
  const found = new Map(start === avoided ? [] : [[start, 0]]);
  for (const [slot, distance] of found)
    for (const next of graph.get(slot) ?? [])
      if (next !== avoided && !found.has(next)) found.set(next, distance + 1);
  return found;
}

/** By backtracking. Returns the slots; or how many rooms it managed to place at best. */
function place(
  graph: RoomGraph,
  rooms: FixedRoom[],
  { across }: SlotGrid,
  random: Random,
): number[] | number {
  const known = new Map<number, Map<number, number>>();
  const from = (start: number, avoided?: number): Map<number, number> => {
    const key = start * 0x8000 + (avoided ?? -1);
    return (
      known.get(key) ?? (known.set(key, distances(graph, start, avoided)).get(key) as Map<number, number>)
    );
  };
  const slots: number[] = [];
  const indices = new Map(rooms.map(({ name }, index) => [name, index]));
  const slotOf = (name: string | undefined): number | undefined =>
    name === undefined ? undefined : slots.at(indices.get(name) as number);
  const within = (span: Span | undefined, start: number | undefined, slot: number): boolean => {
    const distance = span && start !== undefined ? (from(start).get(slot) as number) : undefined;
    return !span || distance === undefined || (distance >= span[0] && distance <= span[1]);
  };
  // A constraint that names a room which has no place yet is checked once it has.
  const holds = ({ at, fromEntrance, fromExit, beside, after }: FixedRoom, slot: number): boolean =>
    (!at || slot === ((at[2] - 1) * across + at[1] - 1) * across + at[0] - 1) &&
    within(fromEntrance, slots[0], slot) &&
    within(fromExit, slots.at(rooms.length - 1), slot) &&
    within([1, 1], slotOf(beside), slot) &&
    (slotOf(after) === undefined || !from(slots[0], slotOf(after)).has(slot));
  const choices = random.shuffle([...graph.keys()]);
  let [deepest, patience] = [0, PATIENCE];
  const fill = (): boolean => {
    deepest = Math.max(deepest, slots.length);
    if (slots.length === rooms.length) return true;
    for (const slot of choices) {
      if (slots.includes(slot)) continue;
      slots.push(slot);
      if (slots.every((other, index) => holds(rooms[index], other)) && patience-- > 0 && fill()) return true;
      slots.pop();
      if (patience < 0) break;
    }
    return false;
  };
  return fill() ? slots : deepest;
}

export function* solveLayout(constraints: Constraints, random: Random): Coroutine<Solution> {
  const { topology, count, rooms } = constraints;
  const tries = Math.min(LAYOUT_TRIES, Math.ceil((LAYOUT_TRIES * 30) / count));
  let deepest = -1;
  for (let tried = 0; tried < tries; tried++) {
    const graph = growTopology(topology, count, constraints, random);
    const slots = graph.size === count ? place(graph, rooms, constraints, random) : -1;
    if (typeof slots !== 'number') return { graph, slots };
    deepest = Math.max(deepest, slots);
    yield tried / tries;
  }
  return { unmet: rooms[deepest]?.name };
}
