// The keys and values of a .hdr file, with errors that name the line.
import { quote, TerraloomError } from '../../../graph/errors.ts';
import { parseNumber } from '../../../graph/params.ts';

export class Fields {
  readonly #fields = new Map<string, { value: string; line: number }>();

  /** Keys are in lower case. */
  add(key: string, value: string, line: number): void {
    const earlier = this.#fields.get(key);
    this.#fields.set(key, { value, line });
    if (earlier && earlier.value !== value) this.#repeated.set(key, earlier.line);
  }

  /** The keys that have two values, with the line of the first. It matters only for those that are read. */
  readonly #repeated = new Map<string, number>();

  fail(key: string, problem: string): never {
    const field = this.#fields.get(key);
    if (!field) throw new TerraloomError(`Its .hdr file has no "${key}".`);
    throw new TerraloomError(
      `Line ${field.line} of its .hdr file: "${key}" is ${quote(field.value)}, ${problem}.`,
    );
  }

  text(key: string): string | undefined {
    if (this.#repeated.has(key)) this.fail(key, `but line ${this.#repeated.get(key)} gives it another value`);
    return this.#fields.get(key)?.value;
  }

  /** `word` is the key's value, or a part of it. */
  parse(key: string, word: string): number {
    return /^[-+]?(nan|inf(inity)?|1\.#\w+)$/i.test(word)
      ? NaN
      : (parseNumber(word) ?? this.fail(key, 'where a number is expected'));
  }

  /** Of the first of these keys that is there. */
  number(...keys: string[]): number | undefined {
    const key = keys.find((name) => this.#fields.has(name));
    return key === undefined ? undefined : this.parse(key, this.text(key) ?? '');
  }

  /** Without a `fallback`, the key must be there. */
  whole(key: string, least: number, fallback?: number): number {
    const value = this.number(key) ?? fallback ?? NaN;
    return Number.isSafeInteger(value) && value >= least
      ? value
      : this.fail(key, `where a whole number from ${least} is expected`);
  }

  /** `choices` are by their spellings in lower case. */
  choice<Value>(key: string, choices: Record<string, Value>): Value | undefined {
    const word = this.text(key)?.toLowerCase();
    if (word === undefined) return undefined;
    if (!Object.hasOwn(choices, word))
      this.fail(key, `but Terraloom reads only ${Object.keys(choices).join(', ')}`);
    return choices[word];
  }
}
