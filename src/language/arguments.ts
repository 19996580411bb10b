// Stands between a description and its arguments while it is traced. Numbers and arrays become the program's inputs
// and tables, and whatever else it reads becomes an assumption, so one kernel serves all calls that meet those.
import { Table, Value, type Items } from './program.ts';
import { UNIFORM } from './simd/shapes.ts';

/** An argument with a value for each sample, or for each column or row of a grid. */
export class Varying {
  readonly data: Float32Array;
  readonly shape: number;

  constructor(data: Float32Array, shape: number) {
    this.data = data;
    this.shape = shape;
  }
}

/** The keys that lead from the list of arguments to a part of one. */
export type Path = readonly PropertyKey[];

export function partAt(given: unknown, path: Path): unknown {
  let part = given;
  for (const key of path) part = (part as Record<PropertyKey, unknown> | undefined)?.[key];
  return part;
}

const KINDS = new Map<unknown, symbol>();

/** Stands for all that a kernel can take in the part's place. */
function kindOf(part: unknown): unknown {
  if (typeof part !== 'number' && (typeof part !== 'object' || part === null)) return part;
  const key =
    part instanceof Varying ? part.shape : Array.isArray(part) ? `${part.length} items` : part.constructor;
  return KINDS.get(key) ?? KINDS.set(key, Symbol()).get(key);
}

export class Arguments {
  /** Where each input and each table comes from. A table that is not here was made by the description. */
  readonly paths = new Map<Value | Table, Path>();
  /** Of the inputs that vary. */
  readonly shapes = new Map<Value, number>();
  readonly #assumptions: { path: Path; kind: unknown; isBaked?: boolean }[] = [];
  #given: unknown;

  /** Calls `trace` with stand-ins for the arguments. */
  standIn<Result>(given: unknown[], trace: (standIns: unknown[]) => Result): Result {
    this.#given = given;
    const result = trace([...(this.#lift(given, []) as unknown[])]);
    this.#given = undefined;
    return result;
  }

  /** Whether the traced program is right for these arguments too. */
  suit(given: unknown[]): boolean {
    return this.#assumptions.every(({ path, kind, isBaked }) => {
      const part = partAt(given, path);
      return (isBaked ? part : kindOf(part)) === kind;
    });
  }

  bake(input: Value): number {
    const path = this.paths.get(input);
    if (!path || (this.shapes.get(input) ?? UNIFORM) !== UNIFORM)
      throw new Error('Only a seed or a parameter, as it was given, can be baked.');
    const value = partAt(this.#given, path) as number;
    this.#assumptions.push({ path, kind: value, isBaked: true });
    return value;
  }

  #input(path: Path, type: 'f32' | 'f64'): Value {
    const input = new Value('input', type);
    this.paths.set(input, path);
    return input;
  }

  #lift(part: unknown, path: Path): unknown {
    this.#assumptions.push({ path, kind: kindOf(part) });
    if (typeof part === 'number') return this.#input(path, 'f64');
    if (typeof part !== 'object' || part === null) return part;
    if (part instanceof Varying) {
      const input = this.#input(path, 'f32');
      this.shapes.set(input, part.shape);
      return input;
    }
    if (ArrayBuffer.isView(part)) {
      // Only its type is kept, so that a kernel holds no world node's state.
      const table = new Table((part as Items).slice(0, 0), this.#input([...path, 'length'], 'f64'));
      this.paths.set(table, path);
      return table;
    }
    // Parts are lifted as they are read, since a state may hold long lists that no sample needs.
    const lifted = new Map<PropertyKey, unknown>();
    return new Proxy(Array.isArray(part) ? [...(part as unknown[])] : { ...part }, {
      get: (target, key) => {
        if (key in Object.getPrototypeOf(target)) return Reflect.get(target, key) as unknown;
        if (!lifted.has(key)) lifted.set(key, this.#lift(Reflect.get(target, key), [...path, key]));
        return lifted.get(key);
      },
    });
  }
}
