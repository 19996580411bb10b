// Chooses the values that are printed where they are used, and need no line of their own.
import { blocksOf, readsOf, type Statement, type Value, type Variable } from '../program.ts';
import { Call, Result } from './routine.ts';

/** Operations in one expression. More would be hard to read, and nest deeper than some compilers allow. */
const MOST_FOLDED = 9;

interface Place {
  statement: Statement;
  block: readonly Statement[];
  /** In the order of printing. */
  at: number;
  /** The loops around it, outermost first. */
  loops: { start: number; end: number }[];
}

/** A loop's own place is that of its condition, which is the end of its test. */
function placesIn(block: readonly Statement[], loops: Place['loops'] = [], places: Place[] = []): Place[] {
  for (const statement of block) {
    if (statement.kind === 'loop') {
      const span = { start: places.length, end: 0 };
      const inner = [...loops, span];
      placesIn(statement.test, inner, places);
      places.push({ statement, block: statement.test, at: places.length, loops: inner });
      span.end = placesIn(statement.body, inner, places).length;
    } else {
      places.push({ statement, block, at: places.length, loops });
      for (const inner of blocksOf(statement)) placesIn(inner, loops, places);
    }
  }
  return places;
}

function add<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  (lists.get(key) ?? (lists.set(key, []).get(key) as Item[])).push(item);
}

/** `isAlias` tells the conversions that the target has no need of. */
export function foldedIn(body: readonly Statement[], isAlias: (value: Value) => boolean): Set<Value> {
  const places = placesIn(body);
  const uses = new Map<Value, Place[]>();
  const writes = new Map<Variable | undefined, number[]>();
  const original = (value: Value): Value => (isAlias(value) ? original(value.operands[0]) : value);
  for (const place of places) {
    const { statement } = place;
    if (statement.kind === 'define' && isAlias(statement.value)) continue;
    for (const value of readsOf(statement)) add(uses, original(value), place);
    if (statement.kind === 'assign') add(writes, statement.variable, place.at);
  }

  const folded = new Set<Value>();
  const sizes = new Map<Value, number>();
  const definitions = places.flatMap((place) =>
    place.statement.kind === 'define' ? [{ ...place, value: place.statement.value }] : [],
  );
  for (const { value, block } of definitions) {
    const size = value.operands.reduce((sum, operand) => sum + (sizes.get(original(operand)) ?? 0), 1);
    const [first, ...others] = uses.get(value) ?? [];
    const isPassedOn = first?.statement.kind === 'output' || first?.statement.kind === 'assign';
    const isTemporary =
      others.length === 0 && first?.block === block && (isPassedOn || (!value.name && size <= MOST_FOLDED));
    const isFolded =
      value instanceof Call
        ? value.routine.results.length === 1
        : value instanceof Result && !folded.has(value.operands[0])
          ? false
          : isTemporary || isAlias(value) || value.operation === 'read';
    if (!isFolded) continue;
    folded.add(value);
    sizes.set(value, value.operation === 'read' ? 0 : size);
  }

  // A variable's name can stand for what was read from it only until it is assigned to.
  const printedAt = new Map<Value, number>();
  for (const { value, at } of definitions.toReversed()) {
    if (!folded.has(value)) continue;
    const last = (uses.get(value) ?? []).reduce((latest, { statement, loops, at: usedAt }) => {
      const own = (statement.kind === 'define' && printedAt.get(statement.value)) || usedAt;
      return Math.max(latest, own, loops.find(({ start }) => start > at)?.end ?? 0);
    }, at);
    if (writes.get(value.variable)?.some((write) => write > at && write < last)) folded.delete(value);
    else printedAt.set(value, last);
  }
  return folded;
}
