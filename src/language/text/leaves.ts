// Finds the numbers within a description's arguments or result, which may be records and lists.
import { isScalar, type Scalar } from '../builder.ts';
import { Value } from '../program.ts';
import { descriptionOf } from '../syntax.ts';
import { LocalArray } from '../tracer.ts';

function isRecord(part: unknown): part is Record<string, unknown> {
  return typeof part === 'object' && part !== null && Object.getPrototypeOf(part) === Object.prototype;
}

function holds(part: unknown, test: (part: unknown) => boolean): boolean {
  if (test(part)) return true;
  return (Array.isArray(part) || isRecord(part)) && Object.values(part).some((item) => holds(item, test));
}

export function holdsUnknown(part: unknown): boolean {
  return holds(part, (item) => item instanceof Value);
}

/** Whether it holds a closure or a local array, neither of which can pass between printed functions. */
export function isBoundToCaller(part: unknown): boolean {
  return holds(
    part,
    (item) => item instanceof LocalArray || (typeof item === 'function' && !descriptionOf(item)),
  );
}

/** A known list may be read as a table, and the numbers beside a typed array describe it, so both stay whole. */
function isFixed(part: object): boolean {
  return (Array.isArray(part) || Object.values(part).some(ArrayBuffer.isView)) && !holdsUnknown(part);
}

/** A copy with each number replaced. `other` is told of every key and of all else that stays as it is. */
export function mapLeaves(
  part: unknown,
  name: string,
  replace: (leaf: Scalar, name: string) => unknown,
  other: (part: unknown) => void = () => {},
): unknown {
  if (isScalar(part)) return replace(part, name);
  if (!(Array.isArray(part) || isRecord(part)) || isFixed(part)) {
    other(part);
    return part;
  }
  other(Object.keys(part).join());
  if (Array.isArray(part)) return part.map((item, at) => mapLeaves(item, `${name}${at}`, replace, other));
  return Object.fromEntries(
    Object.entries(part).map(([key, item]) => [key, mapLeaves(item, key, replace, other)]),
  );
}
