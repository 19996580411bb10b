import { quote, TerraloomError } from '../errors.ts';
import { placeOf } from '../text.ts';

/** Characters shown on each side of a mistake. */
const CONTEXT = 38;

/** A mistake in an expression. Its message ends with the line, and a caret under the place. */
export class ExpressionError extends TerraloomError {
  /** Where it is in the text. */
  readonly offset: number;

  constructor(text: string, offset: number, problem: string) {
    const { line, column } = placeOf(text, offset);
    const start = offset - Math.min(column - 1, CONTEXT);
    const before = (start > offset - column + 1 ? '…' : '') + text.slice(start, offset);
    const [rest] = text.slice(offset, offset + CONTEXT + 1).split(/[\r\n]/);
    const shown = (before + (rest.length > CONTEXT ? `${rest.slice(0, CONTEXT)}…` : rest)).replaceAll(
      /\p{Cc}/gu,
      ' ',
    );
    super(`Line ${line}, column ${column}: ${problem}\n  ${shown}\n  ${' '.repeat(before.length)}^`);
    this.offset = offset;
  }
}

export interface Token {
  kind: 'number' | 'name' | 'symbol' | 'end';
  /** Symbols in their plain form. */
  text: string;
  offset: number;
  /** What parts it from the token before. */
  gap: 'none' | 'space' | 'line';
  /** The last comment on a line of its own just before it. */
  comment?: string;
}

const PATTERN = new RegExp(
  [
    String.raw`(?<blank>[\s\u200B\uFEFF]+)`,
    String.raw`#(?<comment>[^\r\n]*)`,
    String.raw`(?<number>(?:\d+(?:\.(?![*/^])\d*)?|\.\d+)(?:e[-+−]?\d+)?)`,
    // Table 1 prints "gradient X".
    String.raw`(?<name>gradient [xy]\b|if-then-else|[\p{L}_][\p{L}\d_]*)`,
    String.raw`(?<symbol>\*\*|\.[*/^]|[-+*/^%(),;=<>−–—‐‑×·⋅∗÷])`,
  ].join('|'),
  'iuy',
);

const PLAIN_SYMBOLS: [RegExp, string][] = [
  [/^\./, ''],
  [/\*\*/, '^'],
  [/[−–—‐‑]/, '-'],
  [/[×·⋅∗]/, '*'],
  [/÷/, '/'],
];

/** Reads tokens as they are asked for, so that an endless text is refused at its first fault. */
export class Tokens {
  readonly #text: string;
  readonly #read: Token[] = [];
  #offset = 0;
  /** The index of the next token; set it back to try another reading. */
  at = 0;

  constructor(text: string) {
    this.#text = text;
  }

  peek(ahead = 0): Token {
    while (this.#read.length <= this.at + ahead) this.#read.push(this.#scan());
    return this.#read[this.at + ahead];
  }

  next(): Token {
    const token = this.peek();
    this.at++;
    return token;
  }

  /** Takes the next token if it is one of these symbols. */
  take(...symbols: string[]): Token | undefined {
    return symbols.includes(this.peek().text) ? this.next() : undefined;
  }

  fail(where: Pick<Token, 'offset'>, problem: string): never {
    throw new ExpressionError(this.#text, where.offset, problem);
  }

  describe(token: Token): string {
    const { line, column } = placeOf(this.#text, token.offset);
    return `line ${line}, column ${column}`;
  }

  #scan(): Token {
    const lastEnd = this.#offset;
    let gap: Token['gap'] = lastEnd === 0 ? 'line' : 'none';
    let comment: string | undefined;
    while (this.#offset < this.#text.length) {
      const offset = (PATTERN.lastIndex = this.#offset);
      const {
        blank,
        number,
        name,
        symbol,
        comment: remark,
      } = PATTERN.exec(this.#text)?.groups ??
      this.fail(
        { offset },
        `${quote(String.fromCodePoint(this.#text.codePointAt(offset) ?? 0))} has no meaning in an expression.`,
      );
      this.#offset = PATTERN.lastIndex;
      if (number) return { kind: 'number', text: number.replace('−', '-'), offset, gap, comment };
      if (name) return { kind: 'name', text: name.replaceAll(/[- ]/g, ''), offset, gap, comment };
      if (symbol)
        return {
          kind: 'symbol',
          text: PLAIN_SYMBOLS.reduce((text, [from, to]) => text.replace(from, to), symbol),
          offset,
          gap,
          comment,
        };
      if (blank) gap = gap === 'line' || /[\r\n]/.test(blank) ? 'line' : 'space';
      else if (gap === 'line') comment = remark.trim();
    }
    return { kind: 'end', text: '', offset: lastEnd, gap: 'line' };
  }
}
