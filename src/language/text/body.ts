// Prints the statements of one routine.
import { flatten, readsOf, type Statement, type Table, type Type, type Value } from '../program.ts';
import { atom, call, indented, prefix, type Code } from './code.ts';
import type { Dialect, Heading, Operator, PrintedSetting, PrintedTable, Typed } from './dialect.ts';
import { foldedIn } from './folding.ts';
import { camelCase, Names, wordsOf } from './names.ts';
import { Call, Result, Setting, type Routine } from './routine.ts';

/** What lies outside any routine. */
export interface Globals {
  dialect: Dialect;
  names: Names;
  typeOf(type: Type): Type;
  heading(routine: Routine): Heading;
  table(table: Table): PrintedTable;
  setting(setting: Setting): PrintedSetting;
}

export class BodyPrinter {
  readonly parameters: Heading['parameters'];
  readonly results: Typed[];
  readonly lines: string[];
  /** What each result is, after the lines. */
  readonly returned: Code[];
  readonly #globals: Globals;
  readonly #names: Names;
  readonly #locals = new Map<object, Typed>();
  readonly #folded: Set<Value>;
  readonly #picked: Result[];

  constructor({ parameters, results, body }: Routine, globals: Globals) {
    this.#globals = globals;
    this.#names = new Names((name) => globals.names.has(name));
    this.#folded = foldedIn(body, (value) => this.#isAlias(value));
    const read = new Set(flatten(body).flatMap(readsOf));
    this.#picked = [...read].filter((value) => value instanceof Result);
    this.parameters = parameters.map((value) => ({ ...this.#local(value), isRead: read.has(value) }));
    this.results = results.map(({ name, value }) => this.#fresh(`out ${name}`, value.type));
    this.lines = this.#block(body);
    this.returned = results.map(({ value }) => this.#code(value));
  }

  #isAlias({ operation, type, operands }: Value): boolean {
    const { typeOf } = this.#globals;
    return operation === 'convert' && typeOf(type) === typeOf(operands[0].type);
  }

  #fresh(name: string, type: Type): Typed {
    return { name: this.#names.take(camelCase(wordsOf(name))), type: this.#globals.typeOf(type) };
  }

  #local(owner: { name?: string; type: Type }, fallback = 't'): Typed {
    const local = this.#locals.get(owner) ?? this.#fresh(owner.name ?? fallback, owner.type);
    this.#locals.set(owner, local);
    return local;
  }

  #code(value: Value): Code {
    const local = this.#locals.get(value);
    return local ? atom(local.name) : this.#expression(value);
  }

  #expression(value: Value): Code {
    const globals = this.#globals;
    const { dialect, typeOf } = globals;
    const { operation, operands, variable, table, constant = 0 } = value;
    const type = typeOf(value.type);
    if (value instanceof Setting) return dialect.setting(globals.setting(value));
    if (operation === 'constant')
      return dialect.literal(type === 'f32' ? Math.fround(constant) : constant, type);
    const codes = operands.map((operand) => this.#code(operand));
    if (value instanceof Call) return call(globals.heading(value.routine).name, ...codes);
    if (value instanceof Result || this.#isAlias(value)) return codes[0];
    if (variable) return atom(this.#local(variable).name + (codes[0] ? `[${codes[0].text}]` : ''));
    if (table) {
      const index = operands[1].constant === 0 ? codes[0] : dialect.operation('+', 'i32', codes, 'i32');
      return dialect.lookup(globals.table(table), index);
    }
    return dialect.operation(operation as Operator, type, codes, typeOf(operands[codes.length - 1].type));
  }

  #define(value: Value): string[] {
    const { dialect, heading } = this.#globals;
    if (this.#folded.has(value) || this.#locals.has(value)) return [];
    if (!(value instanceof Call)) {
      const code = this.#expression(value);
      const fallback = value instanceof Result && value.output.name !== 'result' ? value.output.name : 't';
      return [dialect.declare(this.#local(value, fallback), code, false)];
    }
    const operands = value.operands.map((operand) => this.#code(operand));
    const locals = value.routine.results.map((output) => {
      const result = this.#picked.find((other) => other.operands[0] === value && other.output === output);
      return result ? this.#local(result, output.name) : this.#fresh('unused', output.value.type);
    });
    return dialect.receive(heading(value.routine), operands, locals, () => this.#names.take('results'));
  }

  #statement(statement: Statement): string[] {
    const { dialect } = this.#globals;
    switch (statement.kind) {
      case 'define':
        return this.#define(statement.value);
      case 'declare': {
        const { variable, value } = statement;
        const local = this.#local(variable);
        if (variable.length !== undefined) return [dialect.declareArray(local, variable.length)];
        return [dialect.declare(local, value ? this.#code(value) : dialect.literal(0, local.type), true)];
      }
      case 'assign': {
        const { variable, index, value } = statement;
        const target = this.#local(variable).name + (index ? `[${this.#code(index).text}]` : '');
        return [`${target} = ${this.#code(value).text};`];
      }
      case 'if': {
        const condition = this.#code(statement.condition);
        const [yes, no] = [statement.body, statement.otherwise].map((arm) => indented(this.#block(arm)));
        if (yes.length === 0) return [`if (${prefix('!', condition).text}) {`, ...no, '}'];
        return [`if (${condition.text}) {`, ...yes, ...(no.length > 0 ? ['} else {', ...no] : []), '}'];
      }
      case 'loop': {
        const test = this.#block(statement.test);
        const condition = this.#code(statement.condition);
        const body = this.#block(statement.body);
        if (test.length === 0) return [`while (${condition.text}) {`, ...indented(body), '}'];
        const exit = `if (${prefix('!', condition).text}) { break; }`;
        return ['while (true) {', ...indented([...test, exit, ...body]), '}'];
      }
      case 'tuned':
        return this.#block(statement.body);
      default:
        return [];
    }
  }

  #block(block: readonly Statement[]): string[] {
    return block.flatMap((statement) => this.#statement(statement));
  }
}
