// Spares a caller who renders one graph again and again the millisecond that checking it takes.
import type { Graph } from './document.ts';
import { readGraph } from './read.ts';
import type { Registry } from './registry.ts';

const lastReads = new WeakMap<Graph, { registry: Registry; graph: Graph }>();

/** Whether `value` is the same plain data as `known`, in the same order. */
function matches(value: unknown, known: unknown): boolean {
  // A copy shares only objects that are never checked or used, such as the values of an unknown node.
  if (Object.is(value, known)) return true;
  if (typeof value !== 'object' || typeof known !== 'object' || !value || !known) return false;
  if (Object.getPrototypeOf(value) !== Object.getPrototypeOf(known)) return false;
  if (Array.isArray(known) && (value as unknown[]).length !== known.length) return false;
  const [found, wanted] = [Object.entries(value), Object.entries(known)];
  return (
    found.length === wanted.length &&
    wanted.every(([key, item], index) => found[index][0] === key && matches(found[index][1], item))
  );
}

/** As `readGraph`, but the result may be shared, so it must not be changed. `given` may have changed since the last call. */
export function rereadGraph(given: Graph, registry: Registry): Graph {
  const last = lastReads.get(given);
  if (last?.registry === registry && matches(given, last.graph)) return last.graph;
  const graph = readGraph(given, registry);
  lastReads.set(given, { registry, graph });
  return graph;
}
