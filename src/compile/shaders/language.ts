// What sets one shading language apart from the others.
import type { Type } from '../../language/program.ts';
import type { Code } from '../../language/text/code.ts';
import type { Dialect, Operator, Typed } from '../../language/text/dialect.ts';

export interface Uniform {
  name: string;
  /** A colour is four floats. */
  type: Type | 'colour';
  comment: string[];
  /** The graph's own value, where the language has defaults. */
  initial: Code[];
}

export interface Language extends Pick<Dialect, 'declare' | 'declareArray' | 'receive' | 'define'> {
  types: Record<Type | 'colour', string>;
  /** Those that have another name than in program.ts. `bits` gives an integer, and `float` a float of those bits. */
  functions: Record<'nearest' | 'bits' | 'float' | 'mix', string>;
  unsigned: string;
  /** If not, a shift's length has the type of what is shifted. */
  shiftsByUnsigned?: boolean;
  prologue?: string[];
  epilogue?: string[];
  /** Whether a uniform can have a default. If not it starts at 0, and so is an offset from the graph's value. */
  hasDefaults?: boolean;
  /** What the side file is loaded as, in words. */
  loadedAs: 'texture' | 'storage buffer';
  float?(value: number): Code;
  /** Undefined for what is written as in the others. */
  operation?(operator: Operator, operands: Code[], type: Type): Code | undefined;
  /** `block` is a free name for a structure, and `member` reads from that. */
  uniforms(uniforms: Uniform[], block: string): string[];
  member?(block: string, name: string): string;
  /** A whole number, outside any function. */
  constant(name: string, value: number): string;
  /** The lines before and after its items. */
  list(table: Typed, length: number): [string, string];
  /** Declares the side file under `name`, and gives the float at the index `at`. */
  storage(name: string): { declaration: string; fetch: string };
}
