// Where each generation stands in the family tree.

export interface Place {
  /** Rows go down with descent, and each branch or fresh start takes a column. */
  row: number;
  column: number;
}

/** `parents` has each generation's parent, which comes before it. A first child stands under its parent. */
export function layOutTree(parents: readonly (number | undefined)[]): Place[] {
  const widths = parents.map(() => 0);
  for (let index = parents.length - 1; index >= 0; index--) {
    widths[index] ||= 1;
    const parent = parents[index];
    if (parent !== undefined) widths[parent] += widths[index];
  }
  const places: Place[] = [];
  /** The next free column under each generation, and among the fresh starts. */
  const free = new Map<number | undefined, number>();
  for (const [index, parent] of parents.entries()) {
    const column = free.get(parent) ?? 0;
    free.set(parent, column + widths[index]).set(index, column);
    places.push({ column, row: parent === undefined ? 0 : places[parent].row + 1 });
  }
  return places;
}
