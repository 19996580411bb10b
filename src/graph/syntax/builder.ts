// Turns what a grammar has read into a tree, and checks it: names, the number of arguments, values and limits.
import { closestName, offer, quote } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { ANY_NUMBER, valueProblem, type ParamValue } from '../params.ts';
import type { Token, Tokens } from './tokens.ts';
import { settingsOf, type Primitive, type Tree, type Vocabulary } from './vocabulary.ts';

/** These take any number of arguments, and join them from the left. */
const CHAINED = new Set(['plus', 'minus', 'multiply', 'myDivide', 'min', 'max']);

export class Builder {
  readonly tokens: Tokens;
  readonly words: Vocabulary;
  readonly #depths = new Map<Tree, number>();
  #seeded = 0;
  #nesting = 0;

  constructor(tokens: Tokens, words: Vocabulary) {
    this.words = words;
    this.tokens = tokens;
  }

  primitive(token: Token): Primitive {
    const found = this.words.find(token.text);
    if (found) return found;
    if (token.kind !== 'name') this.unexpected(token, 'a number, a name or "("');
    const known = this.words.primitives.flatMap(({ name, aliases }) => [
      name,
      ...aliases.filter((alias) => alias.length > 1),
    ]);
    const closest = closestName(token.text, known);
    return this.tokens.fail(
      token,
      `${quote(token.text)} is not a known name.${closest ? ` Did you mean "${closest}"?` : ''}`,
    );
  }

  unexpected(token: Token, expected: string, open?: Token): never {
    const unclosed =
      open && token.gap === 'line' ? ` The bracket at ${this.tokens.describe(open)} is not closed.` : '';
    const found = token.kind === 'end' ? 'the text ends' : `found ${quote(token.text)}`;
    return this.tokens.fail(token, `expected ${expected}, but ${found}.${unclosed}`);
  }

  /** Runs a grammar's descent into brackets. Those that add no level count half, so that `(a + (b + …))` may reach the limit. */
  nested(at: Token, read: () => Tree): Tree {
    if (++this.#nesting > 2 * LIMITS.expressionDepth + 1) this.#tooDeep(at);
    const tree = read();
    this.#nesting--;
    return tree;
  }

  /** A number with its sign, or pi, if one comes next. */
  number(): Tree | undefined {
    const tokens: Tokens = this.tokens;
    const start = tokens.peek();
    const signed =
      (start.text === '-' || start.text === '+') &&
      tokens.peek(1).kind === 'number' &&
      tokens.peek(1).gap === 'none';
    if (!signed && start.kind !== 'number' && !/^(pi|π)$/i.test(start.text)) return undefined;
    const text = tokens.next().text + (signed ? tokens.next().text : '');
    const value = start.kind === 'name' ? Math.PI : Number(text);
    if (Math.abs(value) > ANY_NUMBER[1])
      tokens.fail(start, `${quote(text)} is too large; heights reach ±${ANY_NUMBER[1]}.`);
    return this.constant(start, value);
  }

  constant(at: Token, value: number): Tree {
    return this.#count(at, this.words.constant(value));
  }

  apply(at: Token, { name, ports }: Primitive, args: Tree[]): Tree {
    if (name === 'minus' && args.length === 1 && at.kind === 'symbol')
      return this.#count(at, this.words.tree('negative', args));
    if (CHAINED.has(name) && args.length > 2)
      return args.reduce((left, right) => this.#count(at, this.words.tree(name, [left, right])));
    if (args.length !== ports.length) {
      this.tokens.fail(
        at,
        `${name} takes ${ports.length} argument${ports.length > 1 ? 's' : ''}, but has ${args.length}.`,
      );
    }
    return this.#count(at, this.words.tree(name, args));
  }

  /** Reads a terminal's values, if `open` is the bracket before them: `s`, its constant, and `name=value`. */
  terminal(at: Token, primitive: Primitive, open?: Token): Tree {
    const tokens: Tokens = this.tokens;
    const settings = settingsOf(primitive);
    const params: Record<string, ParamValue> = settings.includes('seed') ? { seed: ++this.#seeded } : {};
    let bare = primitive.constant?.param;
    if (!open) return this.#count(at, this.words.tree(primitive.name, [], params));
    while (!tokens.take(')')) {
      const start = tokens.peek();
      const named = start.kind === 'name' && tokens.peek(1).text === '=';
      if (!named && start.text.toLowerCase() === 's') {
        tokens.next();
      } else {
        const name = named ? this.#settingName(primitive, settings) : bare;
        const value = this.#value(named, open);
        if (!name)
          tokens.fail(
            start,
            primitive.constant
              ? `${primitive.name} takes one number. Write decimals with a point.`
              : `${primitive.name} takes no number.`,
          );
        const problem = valueProblem(primitive.definition.params[name], value);
        if (problem) tokens.fail(start, `the ${name} of ${primitive.name}: ${problem}`);
        params[name] = value;
        if (name === bare) bare = undefined;
      }
      tokens.take(',');
    }
    return this.#count(at, this.words.tree(primitive.name, [], params));
  }

  #settingName({ name }: Primitive, settings: string[]): string {
    const token = this.tokens.next();
    this.tokens.next();
    const found = settings.find((setting) => setting.toLowerCase() === token.text.toLowerCase());
    return (
      found ??
      this.tokens.fail(token, `${name} has no setting ${quote(token.text)}. ${offer(token.text, settings)}`)
    );
  }

  #value(named: boolean, open: Token): ParamValue {
    const tokens: Tokens = this.tokens;
    if (named && tokens.peek().kind === 'name') return tokens.next().text.toLowerCase();
    const sign = tokens.take('-', '+')?.text ?? '';
    if (tokens.peek().kind !== 'number') this.unexpected(tokens.peek(), 'a number or ")"', open);
    return Number(sign + tokens.next().text) + 0;
  }

  #count(at: Token, tree: Tree): Tree {
    const depth = 1 + Math.max(0, ...tree.args.map((arg) => this.#depths.get(arg) ?? 0));
    if (depth > LIMITS.expressionDepth) this.#tooDeep(at);
    if (this.#depths.set(tree, depth).size > LIMITS.expressionSize) {
      this.tokens.fail(at, `the expression is over the limit of ${LIMITS.expressionSize} primitives.`);
    }
    return tree;
  }

  #tooDeep(at: Token): never {
    return this.tokens.fail(
      at,
      `the expression is nested over the limit of ${LIMITS.expressionDepth} levels.`,
    );
  }
}
