// A tracer that keeps descriptions as functions. Each is traced once for each kind of arguments: for their texts, tables
// and the types of their numbers.
import { isWhole, type Scalar } from '../builder.ts';
import { flatten, readsOf, Value, type Items, type Statement } from '../program.ts';
import { prune } from '../prune.ts';
import type { Scope } from '../scope.ts';
import { descriptionOf, type Description, type Pattern } from '../syntax.ts';
import { Tracer } from '../tracer.ts';
import { holdsUnknown, isBoundToCaller, mapLeaves } from './leaves.ts';
import { Call, Result, type Output, type Routine } from './routine.ts';

/** A function of no more operations than this reads better in place. */
const MOST_INLINED = 2;

export interface Outline {
  routine: Routine;
  /** What the traced function gave, with its records and lists. */
  result: unknown;
}

type IsLifted = (leaf: Scalar) => boolean;

const isUnknown: IsLifted = (leaf) => leaf instanceof Value;

/** Beyond this, float32 skips whole numbers. */
const isLarge = (leaf: number): boolean => Number.isInteger(leaf) && Math.abs(leaf) > 1 << 24;

/** A large whole number may be a hash, which only an i32 carries through a shader. */
const isNumber: IsLifted = (leaf) =>
  typeof leaf === 'number' ? !isLarge(leaf) || isWhole(leaf) : isUnknown(leaf);

function parameterFor(leaf: Scalar, name: string): Value {
  const type = leaf instanceof Value ? leaf.type : isLarge(Number(leaf)) ? 'i32' : 'f64';
  return Object.assign(new Value('input', type), { name });
}

/** A parameter that is only ever converted to one type is given that type, and so more calls can share the function. */
function retype({ parameters, body }: Routine): void {
  const statements = flatten(body);
  for (const parameter of parameters) {
    const types = statements
      .filter((statement) => readsOf(statement).includes(parameter))
      .map((use) =>
        use.kind === 'define' && use.value.operation === 'convert' ? use.value.type : parameter.type,
      );
    if (new Set(types).size === 1) Object.assign(parameter, { type: types[0] });
  }
}

function isTrivial({ body }: Routine): boolean {
  const isWork = (statement: Statement): boolean =>
    statement.kind === 'define'
      ? statement.value.operation !== 'convert' && !(statement.value instanceof Result)
      : statement.kind !== 'output';
  return flatten(body).filter(isWork).length <= MOST_INLINED;
}

export class Outliner extends Tracer {
  /** Each after those that it calls. */
  readonly routines: Routine[] = [];
  /** Undefined where a description cannot be traced apart from its caller. */
  readonly #outlines = new Map<string, Outline | undefined>();
  readonly #ids = new Map<unknown, number>();

  override call(target: unknown, given: unknown[], self?: unknown): unknown {
    const description = descriptionOf(target);
    if (!description || !holdsUnknown(given) || isBoundToCaller(given))
      return super.call(target, given, self);
    // Known numbers become parameters too, so that callers share the function, unless it needs to know them.
    for (const isLifted of [isNumber, isUnknown]) {
      const { outline, leaves } = this.#specialise(description, given, isLifted);
      if (!outline) continue;
      return isTrivial(outline.routine) ? this.inline(target, given) : this.invoke(outline, leaves);
    }
    return this.enter(description, given);
  }

  /** A list of known numbers is named too, in case it becomes a table. */
  override bind(pattern: Pattern, value: unknown, scope: Scope): void {
    const isList = Array.isArray(value) && value.every((item) => typeof item === 'number');
    if (typeof pattern === 'string' && (isList || ArrayBuffer.isView(value)))
      this.builder.tableOf(value as Items).name ??= pattern;
    super.bind(pattern, value, scope);
  }

  /** Traces a description in place, and leaves none of its names behind. */
  inline(target: unknown, given: unknown[]): unknown {
    const unnamed: Value[] = [];
    mapLeaves(given, '', (leaf) => leaf instanceof Value && !leaf.name && unnamed.push(leaf));
    const [block, result] = this.builder.capture(() => super.call(target, given));
    for (const statement of block) if (statement.kind === 'define') unnamed.push(statement.value);
    for (const value of unnamed) value.name = undefined;
    this.builder.block.push(...block);
    return result;
  }

  /** Makes a routine of what `trace` appends. Its results are the unknown numbers in what `trace` gives. */
  outline(heading: Omit<Routine, 'body' | 'results'>, trace: () => unknown): Outline {
    const [body, result] = this.builder.capture(trace);
    if (isBoundToCaller(result)) throw new TypeError(`"${heading.name}" gives more than numbers.`);
    const results: Output[] = [];
    mapLeaves(result, 'result', (value, name) => {
      if (!(value instanceof Value)) return;
      const isKnown = heading.parameters.includes(value) || results.some((other) => other.value === value);
      if (heading.isPublic || !isKnown) results.push({ kind: 'output', name, value });
    });
    const routine = { ...heading, results, body: prune([...body, ...results]) };
    if (!routine.isPublic) retype(routine);
    this.routines.push(routine);
    return { routine, result };
  }

  /** Appends a call, with a number for each parameter. */
  invoke({ routine, result }: Outline, given: readonly Scalar[]): unknown {
    const { builder } = this;
    const operands = routine.parameters.map(({ type }, index) => builder.convert(given[index], type));
    const call = new Call(routine, operands);
    const values = new Map<Scalar, Scalar>(routine.parameters.map((value, index) => [value, given[index]]));
    builder.block.push({ kind: 'define', value: call });
    for (const output of routine.results) {
      const value = new Result(call, output);
      values.set(output.value, value);
      builder.block.push({ kind: 'define', value });
    }
    return mapLeaves(result, '', (leaf) => values.get(leaf) ?? leaf);
  }

  #idOf(part: unknown): string {
    if (typeof part === 'number') return Object.is(part, -0) ? '-0' : String(part);
    if (Array.isArray(part) && part.length <= 64) return `[${part.map((item) => this.#idOf(item))}]`;
    if (!this.#ids.has(part)) this.#ids.set(part, this.#ids.size);
    return `#${this.#ids.get(part)}`;
  }

  #specialise(
    description: Description,
    given: unknown[],
    isLifted: IsLifted,
  ): { outline?: Outline; leaves: Scalar[] } {
    const leaves: Scalar[] = [];
    const parameters: Value[] = [];
    const kinds = [this.#idOf(description)];
    const note = (part: unknown): unknown => kinds.push(this.#idOf(part));
    const lift = (leaf: Scalar, name: string): Scalar => {
      const standIn = isLifted(leaf) ? parameterFor(leaf, name) : leaf;
      note(standIn instanceof Value ? standIn.type : standIn);
      if (standIn instanceof Value) leaves[parameters.push(standIn) - 1] = leaf;
      return standIn;
    };
    const standIns = given.map((part, index) => {
      const pattern = description.syntax[1][index];
      const name = Array.isArray(pattern) && pattern[0] === 'default' ? pattern[1] : pattern;
      return mapLeaves(part, typeof name === 'string' ? name : 'item', lift, note);
    });
    const key = kinds.join();
    if (!this.#outlines.has(key)) this.#outlines.set(key, this.#attempt(description, parameters, standIns));
    return { outline: this.#outlines.get(key), leaves };
  }

  #attempt(description: Description, parameters: Value[], standIns: unknown[]): Outline | undefined {
    const [{ block }, { depth }] = [this.builder, this];
    try {
      return this.outline({ name: description.name, parameters }, () => this.enter(description, standIns));
    } catch {
      // If the fault is the description's own, it is thrown again when that is traced in place.
      [this.builder.block, this.depth] = [block, depth];
      return undefined;
    }
  }
}
