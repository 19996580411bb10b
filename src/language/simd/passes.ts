// Cuts a program into passes over a tile of samples. One long loop stalls on its own chain of results; several short
// ones let the processor work on many samples at once.
import { flatten, readsOf, variableOf, type Statement, type Value, type Variable } from '../program.ts';
import { COLUMN, ROW, SAMPLE, UNIFORM, type Shapes } from './shapes.ts';

/** Runs its statements for each column, each row or each sample. */
export interface Pass {
  kind: 'pass';
  shape: number;
  statements: Statement[];
}

/** Outside passes stand only the statements that are the same for all samples. */
export type Step =
  | Pass
  | Extract<Statement, { kind: 'define' | 'declare' | 'assign' | 'tuned' }>
  | { kind: 'if'; condition: Value; body: Step[]; otherwise: Step[] }
  | { kind: 'loop'; test: Step[]; condition: Value; body: Step[] };

/** The weight of a pass's statements, roughly. Measured: shorter ones spend their time on loads and stores. */
const LENGTH = 26;

function readsWithin(statement: Statement): readonly Value[] {
  return statement.kind === 'define' ? statement.value.operands : flatten([statement]).flatMap(readsOf);
}

/** Reads each variable as late as it can, or its value would be copied from pass to pass. */
function delayReads(statements: Statement[]): Statement[] {
  const ordered: Statement[] = [];
  let delayed: Extract<Statement, { kind: 'define' }>[] = [];
  for (const statement of statements) {
    if (statement.kind === 'define' && statement.value.variable) {
      delayed.push(statement);
      continue;
    }
    if (delayed.length === 0) {
      ordered.push(statement);
      continue;
    }
    const touched = new Set<unknown>([...readsWithin(statement), ...flatten([statement]).map(variableOf)]);
    const due = delayed.filter(({ value }) => touched.has(value) || touched.has(value.variable));
    delayed = delayed.filter((read) => !due.includes(read));
    ordered.push(...due, statement);
  }
  return [...ordered, ...delayed];
}

/** A float64 takes two instructions, and a division or a root holds up those that follow. */
function weightOf(statement: Statement): number {
  if (statement.kind !== 'define') return 1;
  const { type, operation } = statement.value;
  return (type === 'f64' ? 2 : 1) * (operation === '/' || operation === 'sqrt' ? 3 : 1);
}

/** Cuts into near-equal pieces, each where the fewest values have to be stored for later. */
function cut(statements: Statement[]): Statement[][] {
  const lastRead = new Map<Value, number>();
  const before = [0];
  for (const [index, statement] of statements.entries()) {
    for (const value of readsWithin(statement)) lastRead.set(value, index);
    before.push(before[index] + weightOf(statement));
  }
  const pieces: Statement[][] = [];
  let start = 0;
  for (
    let rest = before[statements.length];
    rest > 1.5 * LENGTH;
    rest = before[statements.length] - before[start]
  ) {
    const even = rest / Math.round(rest / LENGTH);
    let live: number[] = [];
    let [best, least] = [start + 1, Infinity];
    for (let end = start + 1; before[end] - before[start] <= 1.4 * even; end++) {
      const [last, length] = [statements[end - 1], before[end] - before[start]];
      if (last.kind === 'define') live.push(lastRead.get(last.value) ?? 0);
      live = live.filter((index) => index >= end);
      const cost = live.length + (4 * Math.abs(length - even)) / even;
      if (length >= 0.6 * even && cost < least) [best, least] = [end, cost];
    }
    pieces.push(statements.slice(start, (start = best)));
  }
  return [...pieces, statements.slice(start)];
}

export function stepsOf(block: readonly Statement[], shapes: Shapes): Step[] {
  const steps: Step[] = [];
  let waiting: Statement[] = [];
  const flush = (): void => {
    for (const shape of [COLUMN, ROW, SAMPLE]) {
      const all = waiting.filter((statement) => shapes.ofStatement(statement) === shape);
      if (all.length === 0) continue;
      for (const statements of shape === SAMPLE ? cut(delayReads(all)) : [all])
        steps.push({ kind: 'pass', shape, statements });
    }
    waiting = [];
  };
  for (const statement of block) {
    if (statement.kind === 'output' || shapes.ofStatement(statement) !== UNIFORM) {
      waiting.push(statement);
      continue;
    }
    if (statement.kind !== 'define' && statement.kind !== 'declare') flush();
    if (statement.kind === 'if')
      steps.push({
        ...statement,
        body: stepsOf(statement.body, shapes),
        otherwise: stepsOf(statement.otherwise, shapes),
      });
    else if (statement.kind === 'loop')
      steps.push({
        ...statement,
        test: stepsOf(statement.test, shapes),
        body: stepsOf(statement.body, shapes),
      });
    else steps.push(statement);
  }
  flush();
  return steps;
}

/** The values and variables that need an array, since they vary and outlast a pass. */
export function storedIn(steps: readonly Step[], shapes: Shapes): Set<Value | Variable> {
  const homes = new Map<Value | Variable, Step>();
  const stored = new Set<Value | Variable>();
  const note = (statement: Statement, home: Step): void => {
    const variable = variableOf(statement);
    const defined = statement.kind === 'define' ? [statement.value] : [];
    for (const key of [...readsOf(statement), ...defined, ...(variable ? [variable] : [])]) {
      if (shapes.of(key) === UNIFORM || ('operation' in key && key.operation === 'input')) continue;
      if ((homes.get(key) ?? home) !== home || 'length' in key) stored.add(key);
      homes.set(key, home);
    }
  };
  const visit = (step: Step): void => {
    if (step.kind === 'pass') for (const statement of flatten(step.statements)) note(statement, step);
    else if (step.kind === 'if') [...step.body, ...step.otherwise].forEach(visit);
    else if (step.kind === 'loop') [...step.test, ...step.body].forEach(visit);
    else note(step, step);
  };
  steps.forEach(visit);
  return stored;
}
