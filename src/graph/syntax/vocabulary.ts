import { mainInputs, type NodeDefinition } from '../definition.ts';
import type { ParamValue } from '../params.ts';
import type { Registry } from '../registry.ts';
import { PAPER, type Row } from './words.ts';

export interface Primitive {
  /** As it is printed. */
  name: string;
  definition: NodeDefinition;
  /** The inputs that its arguments go to. A terminal has none. */
  ports: readonly string[];
  /** The parameter that a terminal's bare number sets, and the stride of its random values. */
  constant?: { param: string; stride: number };
  /** Whether it is in Tables 1 and 2 of Frade et al. 2009. */
  inPaper: boolean;
  aliases: readonly string[];
}

/** An expression. */
export interface Tree {
  readonly name: string;
  readonly args: readonly Tree[];
  /** Every setting of the primitive. Each terminal has a seed of its own, which offspring inherit. */
  readonly params: Readonly<Record<string, ParamValue>>;
}

/** The parameters that an expression can set: not its arguments, nor the grid, which is the whole programme's. */
export function settingsOf({ definition, ports }: Primitive): string[] {
  return Object.keys(definition.params).filter(
    (name) => definition.params[name].role !== 'grid' && !ports.includes(name),
  );
}

/**
 * The words that an expression may use: those rows whose node is in the registry. An expression has no way to name a
 * version, so each word is its node's first for ever.
 */
export class Vocabulary {
  readonly primitives: readonly Primitive[];
  readonly #byWord: Map<string, Primitive>;

  constructor(rows: readonly Row[], registry: Registry) {
    this.primitives = rows.flatMap((row) => {
      const [name, type, aliases = [], bare] = row;
      const definition = registry.find({ type });
      if (!definition) return [];
      const constant = bare && { param: bare[0], stride: bare[1] };
      const ports = Object.keys(mainInputs(definition));
      return [{ name, definition, ports, constant, inPaper: PAPER.includes(row), aliases }];
    });
    this.#byWord = new Map(
      this.primitives.flatMap((primitive) =>
        [primitive.name, ...primitive.aliases].map((word) => [word.toLowerCase(), primitive]),
      ),
    );
  }

  /** By any of its names, in any letter case. */
  find(word: string): Primitive | undefined {
    return this.#byWord.get(word.toLowerCase());
  }

  /** For a name that a tree holds. */
  named(name: string): Primitive {
    return this.find(name) as Primitive;
  }

  tree(name: string, args: readonly Tree[] = [], given: Tree['params'] = {}): Tree {
    const primitive = this.named(name);
    const params = settingsOf(primitive).map((setting) => [
      setting,
      given[setting] ?? primitive.definition.params[setting].default,
    ]);
    return { name: primitive.name, args, params: Object.fromEntries(params) };
  }

  constant(value: number): Tree {
    // Adding 0 turns -0, which is printed as 0, into 0.
    return this.tree('constant', [], { value: value + 0 });
  }
}
