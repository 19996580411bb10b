// Runs a description on values that are not known yet, and so records the program that computes its result. Records,
// lists, closures and choices between texts are gone by then. statements.ts has the branches and loops.
import { Builder, type Scalar } from './builder.ts';
import { BUILT_INS, ON_FLOATS } from './built-ins.ts';
import { baked, hasFloat64 } from './intrinsics.ts';
import { binary, merge, rounded, select, unary } from './operators.ts';
import { Table, Value, type Items, type Variable } from './program.ts';
import { Scope } from './scope.ts';
import { runBody } from './statements.ts';
import {
  descriptionOf,
  type Description,
  type Expression,
  type FunctionSyntax,
  type Pattern,
} from './syntax.ts';

export interface TraceOptions {
  /** False for a target that has only float32. */
  float64: boolean;
  /** Whether hand-tuned kernels may stand in. */
  tuned?: boolean;
  /** Gives an input's present value, which the program then depends on. */
  bake(input: Value): number;
}

/** A description's own `new Float32Array(length)`. All samples must use the same index at the same time. */
export class LocalArray {
  readonly variable: Variable;

  constructor(length: number) {
    this.variable = { name: 'items', type: 'f32', length };
  }
}

type Callable = (...given: unknown[]) => unknown;
type Of<Kind> = Extract<Expression, [Kind, ...unknown[]]>;

export class Tracer {
  readonly builder = new Builder();
  /** Undefined where every value is known, and no program is made. */
  readonly options: TraceOptions | undefined;
  /** How many of the program's branches and loops are open. */
  depth = 0;

  constructor(options?: TraceOptions) {
    this.options = options;
  }

  /** Calls a description, or an ordinary function, which must not compute with unknown values. */
  call(target: unknown, given: unknown[], self?: unknown): unknown {
    const description = descriptionOf(target);
    if (description) return this.enter(description, given);
    const callbacks = given.map((item) =>
      descriptionOf(item) ? (...inner: unknown[]) => this.call(item, inner) : item,
    );
    return (target as Callable).apply(self, callbacks);
  }

  /** Traces a description's body in place. */
  enter(description: Description, given: unknown[]): unknown {
    return this.#apply(description.syntax, new Scope(description, []), given);
  }

  #apply([, parameters, body]: FunctionSyntax, outer: Scope, given: unknown[]): unknown {
    const scope = outer.inner(body);
    for (const [index, pattern] of parameters.entries()) this.bind(pattern, given[index], scope);
    return runBody(this, body, scope);
  }

  bind(pattern: Pattern, value: unknown, scope: Scope): void {
    if (typeof pattern === 'string') {
      if (value instanceof Value || value instanceof Table) value.name ??= pattern;
      if (value instanceof LocalArray) value.variable.name = pattern;
      scope.declare(pattern, { value, depth: this.depth });
    } else if (pattern[0] === 'default') {
      this.bind(pattern[1], value === undefined ? this.evaluate(pattern[2], scope) : value, scope);
    } else {
      for (const [key, inner] of pattern[0] === 'items' ? pattern[1].entries() : pattern[1])
        if (inner !== null) this.bind(inner, this.#get(value, key), scope);
    }
  }

  evaluate(syntax: Expression, scope: Scope): unknown {
    if (typeof syntax === 'string') {
      const binding = scope.find(syntax);
      if (!binding) return scope.description.captures[syntax];
      return binding.variable ? this.builder.read(binding.variable) : binding.value;
    }
    if (typeof syntax !== 'object') return syntax;
    switch (syntax[0]) {
      case 'text':
        return syntax[1];
      case 'unary':
        return unary(
          this.builder,
          syntax[1],
          this.evaluate(syntax[2], scope) as Scalar,
          scope.description.width,
        );
      case 'binary':
        return this.#binary(syntax, scope);
      case 'choose':
        return this.#choose(syntax, scope);
      case 'get':
        return this.#get(this.evaluate(syntax[1], scope), this.evaluate(syntax[2], scope));
      case 'call':
        return this.#call(syntax, scope);
      case 'new':
        return this.#construct(this.evaluate(syntax[1], scope), this.list(syntax[2], scope));
      case 'list':
        return this.list(syntax[1], scope);
      case 'record':
        return this.#record(syntax, scope);
      default:
        return (...given: unknown[]) => this.#apply(syntax, scope, given);
    }
  }

  list(items: Of<'list'>[1], scope: Scope): unknown[] {
    const values: unknown[] = [];
    for (const item of items) {
      if (Array.isArray(item) && item[0] === 'spread')
        values.push(...(this.evaluate(item[1], scope) as unknown[]));
      else values.push(this.evaluate(item, scope));
    }
    return values;
  }

  #record([, entries]: Of<'record'>, scope: Scope): object {
    const record: Record<string, unknown> = {};
    for (const entry of entries) {
      if (entry[0] === 'spread') Object.assign(record, this.evaluate(entry[1], scope));
      else record[this.evaluate(entry[1], scope) as string] = this.evaluate(entry[2], scope);
    }
    return record;
  }

  #binary([, operator, left, right]: Of<'binary'>, scope: Scope): unknown {
    const a = this.evaluate(left, scope);
    const b = (): Scalar => this.evaluate(right, scope) as Scalar;
    if (operator === '??') return a ?? b();
    if (operator !== '&&' && operator !== '||')
      return binary(this.builder, operator, a as Scalar, b(), scope.description.width);
    if (a instanceof Value) return this.builder.apply(operator, 'bool', a, b());
    return operator === '&&' ? a && b() : a || b();
  }

  #choose([, test, yes, no]: Of<'choose'>, scope: Scope): unknown {
    const condition = this.evaluate(test, scope);
    if (!(condition instanceof Value)) return this.evaluate(condition ? yes : no, scope);
    return merge(this.evaluate(yes, scope), this.evaluate(no, scope), (a, b) =>
      select(this.builder, condition, a, b, scope.description.width),
    );
  }

  #get(owner: unknown, key: unknown): unknown {
    if (owner instanceof LocalArray) return this.builder.read(owner.variable, key as Scalar);
    if (key instanceof Value || (owner instanceof Table && typeof key === 'number'))
      return this.builder.lookup(this.builder.tableOf(owner as Table | Items), key);
    return (owner as Record<string, unknown>)[key as string];
  }

  #construct(type: unknown, given: unknown[]): unknown {
    if (type !== Float32Array || !this.options) return Reflect.construct(type as Callable, given);
    const array = new LocalArray(Number(given[0]));
    this.builder.block.push({ kind: 'declare', variable: array.variable });
    return array;
  }

  #call([, callee, items]: Of<'call'>, scope: Scope): unknown {
    const isMethod = Array.isArray(callee) && callee[0] === 'get';
    const self = isMethod ? this.evaluate(callee[1], scope) : undefined;
    const target = isMethod ? this.#get(self, this.evaluate(callee[2], scope)) : this.evaluate(callee, scope);
    const given = this.list(items, scope);
    const { width } = scope.description;
    if (target === hasFloat64) return this.options?.float64 ?? true;
    if (target === baked && given[0] instanceof Value) return this.options?.bake(given[0]);
    const builtIn = BUILT_INS.get(target);
    if (builtIn && given.some((item) => item instanceof Value))
      return builtIn(this.builder, width, ...(given as Scalar[]));
    if (!ON_FLOATS.has(target)) return this.call(target, given, self);
    const operands = given.map((item) => rounded(item as number, width));
    return rounded(this.call(target, operands) as number, width);
  }
}
