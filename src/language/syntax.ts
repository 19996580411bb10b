// A description's source as data. scripts/language-plugin.js writes it, from functions that say 'use float32' or 'use float64'.

export type Width = 'f32' | 'f64';

type Spread = ['spread', Expression];

/** A string is a name. */
export type Expression =
  | number
  | boolean
  | string
  | ['text', string]
  | ['unary', operator: string, Expression]
  | ['binary', operator: string, Expression, Expression]
  | ['choose', Expression, Expression, Expression]
  | ['get', Expression, key: Expression]
  | ['call', Expression, (Expression | Spread)[]]
  | ['new', Expression, Expression[]]
  | ['list', (Expression | Spread)[]]
  | ['record', (['entry', key: Expression, Expression] | Spread)[]]
  | FunctionSyntax;

export type FunctionSyntax = ['function', Pattern[], Syntax[]];

export type Pattern =
  | string
  | ['items', (Pattern | null)[]]
  | ['fields', [key: string, Pattern][]]
  | ['default', Pattern, Expression];

export type Syntax =
  | ['let', Pattern, Expression]
  | ['set', target: Expression, Expression]
  | ['if', Expression, Syntax[], Syntax[]]
  | ['loop', start: Syntax[], condition: Expression, body: Syntax[], step: Syntax[]]
  | ['each', Pattern, Expression, Syntax[]]
  | ['return', Expression]
  | ['throw', Expression]
  | ['continue'];

export interface Description {
  name: string;
  width: Width;
  syntax: FunctionSyntax;
  /** The values of the names that it takes from outside. */
  captures: Record<string, unknown>;
}

const sources = new WeakMap<object, () => Description>();
const parsed = new WeakMap<object, Description>();

export function attachDescription(to: object, read: () => Description): void {
  sources.set(to, read);
}

/** Undefined for an ordinary function. */
export function descriptionOf(target: unknown): Description | undefined {
  if (typeof target !== 'function') return undefined;
  const description = parsed.get(target) ?? sources.get(target)?.();
  if (description) parsed.set(target, description);
  return description;
}

/** The variables that the statements assign to. */
export function assignedIn(statements: readonly Syntax[]): string[] {
  return statements.flatMap((statement) => {
    if (statement[0] === 'set') return typeof statement[1] === 'string' ? [statement[1]] : [];
    if (statement[0] === 'if') return assignedIn([...statement[2], ...statement[3]]);
    if (statement[0] === 'loop') return assignedIn([...statement[3], ...statement[4]]);
    return statement[0] === 'each' ? assignedIn(statement[3]) : [];
  });
}

/** Whether the statements may skip those that follow them. */
export function exits(statements: readonly Syntax[]): boolean {
  return statements.some(
    (statement) =>
      statement[0] === 'return' ||
      statement[0] === 'continue' ||
      (statement[0] === 'if' && exits([...statement[2], ...statement[3]])),
  );
}
