// The names in reach at one place in a description.
import type { Variable } from './program.ts';
import type { Description, Syntax } from './syntax.ts';

export interface Binding {
  value: unknown;
  /** Holds the value instead, once a branch or a loop of the program has assigned to it. */
  variable?: Variable;
  /** How many of the program's branches and loops lie around its declaration. */
  depth: number;
}

export class Scope {
  readonly description: Description;
  /** Of the innermost function. */
  readonly body: readonly Syntax[];
  readonly #outer: Scope | undefined;
  readonly #bindings = new Map<string, Binding>();

  constructor(description: Description, body: readonly Syntax[], outer?: Scope) {
    this.description = description;
    this.body = body;
    this.#outer = outer;
  }

  inner(body = this.body): Scope {
    return new Scope(this.description, body, this);
  }

  declare(name: string, binding: Binding): void {
    this.#bindings.set(name, binding);
  }

  /** Undefined for a name from outside the description. */
  find(name: string): Binding | undefined {
    return this.#bindings.get(name) ?? this.#outer?.find(name);
  }
}
