import { own, sourcesOf, type Nodes } from './document.ts';

export type Ordering = { order: string[]; cycle?: undefined } | { cycle: string[] };

/**
 * Puts each name after all that it needs, or finds a cycle: a list that starts and ends with the same name, in
 * which each is needed by the next. It keeps its own stack, since chains may be thousands long.
 */
export function sortByNeeds(names: readonly string[], needs: (name: string) => string[]): Ordering {
  const order: string[] = [];
  const done = new Map<string, boolean>();
  for (const start of names) {
    if (done.has(start)) continue;
    done.set(start, false);
    const path = [{ name: start, waiting: needs(start) }];
    while (path.length > 0) {
      const { name, waiting } = path[path.length - 1];
      const next = waiting.shift();
      if (next === undefined) {
        path.pop();
        done.set(name, true);
        order.push(name);
      } else if (!done.has(next)) {
        done.set(next, false);
        path.push({ name: next, waiting: needs(next) });
      } else if (!done.get(next)) {
        const loop = path.slice(path.findIndex((entry) => entry.name === next));
        return { cycle: [next, ...loop.map((entry) => entry.name).toReversed()] };
      }
    }
  }
  return { order };
}

export function sortNodes(nodes: Nodes): Ordering {
  return sortByNeeds(Object.keys(nodes), (id) => sourcesOf(nodes[id]).filter((source) => own(nodes, source)));
}

export function describeCycle(cycle: readonly string[]): string {
  const names = cycle.length > 24 ? [...cycle.slice(0, 12), '…', ...cycle.slice(-12)] : cycle;
  return names.join(' → ');
}
