// What a target language tells the text printer. Every name and comment that a dialect is given is safe to print.
import type { Items, Operation, Type } from '../program.ts';
import type { Code } from './code.ts';
import type { SettingFacts } from './routine.ts';

export interface Typed {
  name: string;
  type: Type;
}

export interface PrintedTable extends Typed {
  /** Never empty. They may be wider or narrower than `type`. */
  items: Items;
}

export interface PrintedSetting extends Typed, Pick<SettingFacts, 'initial' | 'kind' | 'limits'> {
  /** Whole lines. */
  comment: string[];
}

export interface Heading {
  name: string;
  /** A public function with several results has three floats: a normal, or red, green and blue. */
  isPublic: boolean;
  /** Only a public function has any that are not read. None is assigned to. */
  parameters: (Typed & { isRead: boolean })[];
  /** At least one. Their names are free within the function. */
  results: Typed[];
}

export interface Parts {
  /** Whole lines, for the top of the file. */
  comment: string[];
  settings: PrintedSetting[];
  tables: PrintedTable[];
  /** The text of each, after those that it calls. */
  functions: string[];
}

export interface SideFile {
  name: string;
  bytes: Uint8Array;
}

/** program.ts says what each means. */
export type Operator = Exclude<Operation, 'constant' | 'input' | 'read' | 'lookup' | 'element'>;

/** `if`, `else`, `while`, `break`, assignments, indexing and calls of one result are written as in C. */
export interface Dialect {
  /** Without it the dialect is never given the type f64, nor a conversion between floats. */
  float64: boolean;
  /** Keywords, built-in names and the dialect's own helpers. A name with a number added must be free in the end. */
  isReserved(name: string): boolean;
  /** `words` are lower-case letters and digits, and start with a letter. Local names are in camel case. */
  globalName(words: string[], kind: 'public' | 'private' | 'table' | 'setting', isColour?: boolean): string;
  /** A truth is 0 or 1. A float may be infinite or NaN. */
  literal(value: number, type: Type): Code;
  /** `from` is the type of the last operand. No operand needs an implicit conversion. Print each just once. */
  operation(operator: Operator, type: Type, operands: Code[], from: Type): Code;
  /** `index` may lie outside the table, and must then be brought within it. */
  lookup(table: PrintedTable, index: Code): Code;
  setting(setting: PrintedSetting): Code;
  /** One statement, as is `declareArray`. */
  declare(local: Typed, value: Code, isMutable: boolean): string;
  declareArray(local: Typed, length: number): string;
  /** Statements that call a function of several results, and declare a local for each. `spare` gives a free name. */
  receive(callee: Heading, operands: Code[], locals: Typed[], spare: () => string): string[];
  /** A whole function. `body` is not indented yet, and lacks the statements that give back `results`. */
  define(heading: Heading, body: string[], results: Code[]): string[];
  /** `notes` tell the user what to do with the side files. */
  file(parts: Parts): { code: string; files?: SideFile[]; notes?: string[] };
}
