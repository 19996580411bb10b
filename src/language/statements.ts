// Traces statements. A branch or a loop whose condition is known is simply run; any other goes into the program.
import { commonType, isScalar, typeOf, wider, type Scalar } from './builder.ts';
import { tunings } from './intrinsics.ts';
import { merge } from './operators.ts';
import { Value, type Statement, type Type, type Variable } from './program.ts';
import type { Binding, Scope } from './scope.ts';
import { assignedIn, exits, type Syntax } from './syntax.ts';
import type { Tracer } from './tracer.ts';

type Of<Kind> = Extract<Syntax, [Kind, ...unknown[]]>;
/** Undefined where a block ends without a `return`. */
type Completion = { result: unknown } | undefined;
/** Runs whatever follows a block. */
type Next = () => Completion;

const END: Next = () => undefined;

/** The type that a variable has turned out to need, where that is wider than it was given. */
const widened = new WeakMap<Variable, Type>();

/** The types that variables had after a trial turn of their loop, which saves tracing it again to find them. */
type Seen = Map<string, Type>;

function bindingsOf(names: string[], scope: Scope): [string, Binding][] {
  return [...new Set(names)].flatMap((name): [string, Binding][] => {
    const binding = scope.find(name);
    return binding ? [[name, binding]] : [];
  });
}

/** Gives a function that puts the bindings back as they are now. */
function remember(bindings: [string, Binding][]): () => void {
  const saved = bindings.map(([, { value, variable }]) => ({ value, variable }));
  return () => bindings.forEach(([, binding], index) => Object.assign(binding, saved[index]));
}

/**
 * Traces a branch or a loop that may assign to `names`, which become variables of the program. Each starts at the
 * narrowest type, and if a wider value is assigned to one, all is traced again.
 */
function withVariables<Result>(
  tracer: Tracer,
  names: string[],
  scope: Scope,
  trace: () => Result,
  seen?: Seen,
): Result {
  const { builder } = tracer;
  const own = bindingsOf(names, scope).filter(([, { depth }]) => depth === tracer.depth);
  const values = own.map(([name]) => tracer.evaluate(name, scope) as Scalar);
  if (!values.every(isScalar)) throw new TypeError('Only a number can be assigned to in a branch or a loop.');
  let types = own.map(([name], index) =>
    wider(typeOf(values[index], scope.description.width), seen?.get(name) ?? 'bool'),
  );
  for (;;) {
    const variables = own.map(([name, binding], index) => (binding.variable = { name, type: types[index] }));
    const [block, result] = builder.capture(() => {
      for (const [index, variable] of variables.entries())
        builder.block.push({
          kind: 'declare',
          variable,
          value: builder.convert(values[index], variable.type),
        });
      tracer.depth++;
      const traced = trace();
      tracer.depth--;
      return traced;
    });
    types = variables.map((variable) => widened.get(variable) ?? variable.type);
    if (variables.some((variable) => widened.has(variable))) continue;
    builder.block.push(...block);
    return result;
  }
}

function assign(tracer: Tracer, name: string, value: unknown, scope: Scope): void {
  const binding = scope.find(name);
  if (binding?.depth === tracer.depth) {
    if (value instanceof Value) value.name ??= name;
    Object.assign(binding, { value, variable: undefined });
    return;
  }
  const variable = binding?.variable;
  if (!variable) throw new Error(`"${name}" belongs to another function, so it cannot be assigned to here.`);
  const type = wider(
    widened.get(variable) ?? variable.type,
    typeOf(value as Scalar, scope.description.width),
  );
  if (type !== variable.type) widened.set(variable, type);
  tracer.builder.assign(variable, value as Scalar);
}

/** Traces `sum = add(sum, …)` with its hand-tuned kernel beside it. False if the statement is not that. */
function assignTuned(tracer: Tracer, [, name, source]: Of<'set'>, scope: Scope): boolean {
  if (!tracer.options?.tuned || typeof name !== 'string' || !Array.isArray(source) || source[0] !== 'call')
    return false;
  const [, callee, [first, ...rest]] = source;
  const choose =
    first === name && typeof callee === 'string' && tunings.get(Object(tracer.evaluate(callee, scope)));
  const tuned = choose && choose(...tracer.list(rest, scope));
  if (!tuned) return false;
  const { builder } = tracer;
  withVariables(tracer, [name], scope, () => {
    const [body] = builder.capture(() => assign(tracer, name, tracer.evaluate(source, scope), scope));
    const [x, y] = [builder.convert(tuned.x, 'f32'), builder.convert(tuned.y, 'f32')];
    const settings = tuned.settings.map((setting) => builder.convert(setting, 'f32'));
    const wholes = tuned.wholes.map((whole) => builder.convert(whole, 'i32'));
    const variable = scope.find(name)?.variable as Variable;
    builder.block.push({ ...tuned, kind: 'tuned', variable, body, x, y, wholes, settings });
  });
  return true;
}

function runSet(tracer: Tracer, statement: Of<'set'>, scope: Scope): void {
  const [, target, source] = statement;
  if (assignTuned(tracer, statement, scope)) return;
  const value = tracer.evaluate(source, scope);
  if (typeof target === 'string') return assign(tracer, target, value, scope);
  const [, owner, key] = target as ['get', string, string];
  const [array, index] = [tracer.evaluate(owner, scope), tracer.evaluate(key, scope)];
  const { variable } = array as { variable?: Variable };
  if (variable) tracer.builder.assign(variable, value as Scalar, index as Scalar);
  else if (array instanceof Float32Array && !tracer.options) array[index as number] = value as number;
  else throw new TypeError('A description can change only its own variables and arrays.');
}

/** What follows a branch that may exit is traced as part of each arm that does not. */
function runBranch(
  tracer: Tracer,
  condition: Value,
  [, , yes, no]: Of<'if'>,
  scope: Scope,
  next: Next,
): Completion {
  const { builder } = tracer;
  const names = assignedIn(next === END ? [...yes, ...no] : scope.body);
  return withVariables(tracer, names, scope, () => {
    const [[body, a], [otherwise, b]] = [yes, no].map((arm) =>
      builder.capture(() => runBlock(tracer, arm, scope.inner(), next)),
    );
    if (!a !== !b) throw new Error('A description cannot return from only some turns of a loop.');
    const results: Variable[] = [];
    const reads: Statement[] = [];
    const result = merge(a?.result, b?.result, (first, second, name) => {
      const variable = { name, type: commonType(first, second, scope.description.width) };
      results.push(variable);
      body.push(...builder.capture(() => builder.assign(variable, first))[0]);
      otherwise.push(...builder.capture(() => builder.assign(variable, second))[0]);
      const [read, value] = builder.capture(() => builder.read(variable));
      reads.push(...read);
      return value;
    });
    for (const variable of results) builder.block.push({ kind: 'declare', variable });
    builder.block.push(
      { kind: 'if', condition: builder.convert(condition, 'bool'), body, otherwise },
      ...reads,
    );
    return a && { result };
  });
}

function runTurn(tracer: Tracer, body: Syntax[], scope: Scope): void {
  if (runBlock(tracer, body, scope, END)) throw new Error('A description cannot return from within a loop.');
}

/** Runs a loop whose every turn is known, or that has at most one. False for any other, of which it leaves nothing. */
function runKnownLoop(tracer: Tracer, [, , test, body, step]: Of<'loop'>, scope: Scope, seen: Seen): boolean {
  const { builder } = tracer;
  const bindings = bindingsOf(assignedIn(scope.body), scope);
  const restore = remember(bindings);
  const [block, isDone] = builder.capture(() => {
    for (;;) {
      const condition = tracer.evaluate(test, scope);
      if (!condition) return true;
      if (condition instanceof Value || builder.block.length > 0) return false;
      runTurn(tracer, body, scope.inner());
      runTurn(tracer, step, scope);
    }
  });
  for (const [name, { value, variable }] of bindings)
    if (isScalar(value)) seen.set(name, variable?.type ?? typeOf(value, scope.description.width));
  if (isDone) builder.block.push(...block);
  else restore();
  return isDone;
}

function runLoop(tracer: Tracer, statement: Of<'loop'>, scope: Scope): void {
  const { builder } = tracer;
  const [, start, check, turn, step] = statement;
  runTurn(tracer, start, scope);
  const seen: Seen = new Map();
  if (runKnownLoop(tracer, statement, scope, seen)) return;
  const trace = (): void => {
    const [test, condition] = builder.capture(() =>
      builder.convert(tracer.evaluate(check, scope) as Scalar, 'bool'),
    );
    const [body] = builder.capture(() => {
      runTurn(tracer, turn, scope.inner());
      runTurn(tracer, step, scope);
    });
    builder.block.push({ kind: 'loop', test, condition, body });
  };
  withVariables(tracer, assignedIn([statement]), scope, trace, seen);
}

function runBlock(tracer: Tracer, statements: readonly Syntax[], scope: Scope, next: Next): Completion {
  for (const [index, statement] of statements.entries()) {
    if (statement[0] === 'let') tracer.bind(statement[1], tracer.evaluate(statement[2], scope), scope);
    else if (statement[0] === 'set') runSet(tracer, statement, scope);
    else if (statement[0] === 'loop') runLoop(tracer, statement, scope.inner());
    else if (statement[0] === 'return') return { result: tracer.evaluate(statement[1], scope) };
    else if (statement[0] === 'throw') throw tracer.evaluate(statement[1], scope);
    else if (statement[0] === 'continue') return undefined;
    else if (statement[0] === 'each') {
      for (const item of tracer.evaluate(statement[2], scope) as Iterable<unknown>) {
        const inner = scope.inner();
        tracer.bind(statement[1], item, inner);
        runTurn(tracer, statement[3], inner);
      }
    } else {
      const condition = tracer.evaluate(statement[1], scope);
      const rest = exits([statement])
        ? () => runBlock(tracer, statements.slice(index + 1), scope.inner(), next)
        : END;
      const completion =
        condition instanceof Value
          ? runBranch(tracer, condition, statement, scope, rest)
          : runBlock(tracer, statement[condition ? 2 : 3], scope.inner(), rest);
      if (rest !== END) return completion;
    }
  }
  return next();
}

/** A function's result. */
export function runBody(tracer: Tracer, body: readonly Syntax[], scope: Scope): unknown {
  return runBlock(tracer, body, scope, END)?.result;
}
