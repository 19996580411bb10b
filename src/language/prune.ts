// Leaves out the statements that no output depends on.
import { blocksOf, readsOf, variableOf, type Statement, type Value, type Variable } from './program.ts';

export function prune(program: readonly Statement[]): Statement[] {
  const needed = new Set<Value | Variable | Statement>();
  const isNeeded = (statement: Statement): boolean => {
    if (statement.kind === 'define') return needed.has(statement.value);
    return statement.kind === 'output' || ('variable' in statement && needed.has(statement.variable));
  };
  const mark = (block: readonly Statement[]): boolean => {
    let any = false;
    for (const statement of block.toReversed()) {
      if (statement.kind === 'loop' && needed.has(statement)) needed.add(statement.condition);
      if (!blocksOf(statement).map(mark).includes(true) && !isNeeded(statement)) continue;
      any = true;
      needed.add(statement).add(variableOf(statement) ?? statement);
      for (const value of readsOf(statement)) needed.add(value);
    }
    return any;
  };
  // A loop's end can need its start.
  for (let count = -1; count < needed.size; mark(program)) count = needed.size;

  const kept = (block: readonly Statement[]): Statement[] =>
    block
      .filter((statement) => needed.has(statement))
      .map((statement) => {
        if (statement.kind === 'if')
          return { ...statement, body: kept(statement.body), otherwise: kept(statement.otherwise) };
        if (statement.kind === 'loop')
          return { ...statement, test: kept(statement.test), body: kept(statement.body) };
        return statement.kind === 'tuned' ? { ...statement, body: kept(statement.body) } : statement;
      });
  return kept(program);
}
