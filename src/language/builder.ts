// Appends typed operations to a program. What is known already is worked out at once, and leaves no trace in it.
import {
  LARGEST_OFFSET,
  Table,
  Value,
  type Items,
  type Operation,
  type Statement,
  type Type,
  type Variable,
} from './program.ts';
import type { Width } from './syntax.ts';

export type Scalar = number | boolean | Value;

const ORDER: Type[] = ['bool', 'i32', 'f32', 'f64'];

export function wider(a: Type, b: Type): Type {
  return ORDER.indexOf(a) > ORDER.indexOf(b) ? a : b;
}

export function isScalar(value: unknown): value is Scalar {
  return typeof value === 'number' || typeof value === 'boolean' || value instanceof Value;
}

export function isWhole(value: Scalar): boolean {
  return value instanceof Value ? value.type === 'i32' : Object.is(Number(value) | 0, value);
}

/** The narrowest float that holds it, within `width`. */
export function floatTypeOf(value: Scalar, width: Width): Width {
  if (value instanceof Value) return value.type === 'f32' ? 'f32' : width;
  return Object.is(Math.fround(Number(value)), value) ? 'f32' : width;
}

/** The narrowest type that holds it, within `width`. */
export function typeOf(value: Scalar, width: Width): Type {
  if (typeof value === 'boolean' || (value instanceof Value && value.type === 'bool')) return 'bool';
  return isWhole(value) ? 'i32' : floatTypeOf(value, width);
}

/** The type in which two values are compared or chosen between. */
export function commonType(a: Scalar, b: Scalar, width: Width): Type {
  if (typeOf(a, width) === 'bool') return 'bool';
  // Two small constants are more often factors than indices.
  const isSmall = (value: Scalar): boolean => typeof value === 'number' && Math.abs(value) <= 1 << 24;
  if (isWhole(a) && isWhole(b) && !(isSmall(a) && isSmall(b))) return 'i32';
  return wider(floatTypeOf(a, width), floatTypeOf(b, width));
}

export class Builder {
  /** Where statements go. */
  block: Statement[] = [];
  readonly #tables = new Map<object, Table>();

  /** The statements that `trace` appends, which are kept out of the current block. */
  capture<Result>(trace: () => Result): [Statement[], Result] {
    const [outer, block] = [this.block, (this.block = [])];
    const result = trace();
    this.block = outer;
    return [block, result];
  }

  define(operation: Operation, type: Type, ...operands: Value[]): Value {
    const value = new Value(operation, type, operands);
    this.block.push({ kind: 'define', value });
    return value;
  }

  convert(value: Scalar, type: Type): Value {
    if (!isScalar(value)) throw new TypeError(`A number was expected, but this is ${String(value)}.`);
    if (value instanceof Value && value.type === type) return value;
    if ((typeOf(value, 'f64') === 'bool') !== (type === 'bool'))
      throw new TypeError('A truth and a number cannot stand for each other in a description.');
    if (value instanceof Value) return this.define('convert', type, value);
    const number = Number(value);
    const constant = type === 'i32' ? number | 0 : type === 'f32' ? Math.fround(number) : number;
    return Object.assign(new Value('constant', type), { constant });
  }

  /** On operands that are brought to `type`. */
  apply(operation: Operation, type: Type, ...operands: Scalar[]): Value {
    return this.define(operation, type, ...operands.map((operand) => this.convert(operand, type)));
  }

  read(variable: Variable, index?: Scalar): Value {
    const value =
      index === undefined
        ? this.define('read', variable.type)
        : this.define('element', variable.type, this.convert(index, 'i32'));
    return Object.assign(value, { variable });
  }

  assign(variable: Variable, value: Scalar, index?: Scalar): void {
    const at = index === undefined ? undefined : this.convert(index, 'i32');
    this.block.push({ kind: 'assign', variable, value: this.convert(value, variable.type), index: at });
  }

  /** The same table for the same array. */
  tableOf(items: Table | Items | readonly number[]): Table {
    if (items instanceof Table) return items;
    const table =
      this.#tables.get(items) ?? new Table(ArrayBuffer.isView(items) ? items : Float64Array.from(items));
    this.#tables.set(items, table);
    return table;
  }

  /** `at + 3` becomes an offset from `at`, so that neighbouring items share the work of finding their place. */
  lookup(table: Table, given: Scalar): Value {
    const index = this.convert(given, 'i32');
    const offset = index.operation === '+' ? (index.operands[1].constant ?? -1) : -1;
    const operands =
      offset >= 0 && offset <= LARGEST_OFFSET ? index.operands : [index, this.convert(0, 'i32')];
    return Object.assign(this.define('lookup', table.type, ...operands), { table });
  }
}
