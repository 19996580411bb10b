// Makes identifiers and comments of any text. Both keep to a short list of ASCII characters, so nothing can escape them.

const LONGEST_NAME = 48;
const LONGEST_LINE = 110;

function withoutAccents(text: string): string {
  return text.normalize('NFKD').replaceAll(/\p{M}/gu, '');
}

/** Lower-case letters and digits, at least one word, and a letter first. */
export function wordsOf(text: string): string[] {
  const spaced = withoutAccents(text).replaceAll(/([a-z\d])([A-Z])/g, '$1 $2');
  const words = spaced
    .replaceAll(/[^A-Za-z\d]+/g, ' ')
    .trim()
    .slice(0, LONGEST_NAME)
    .trim()
    .toLowerCase();
  return (/^[a-z]/.test(words) ? words : `n${words}`).split(' ');
}

export function pascalCase(words: readonly string[]): string {
  return words.map((word) => word[0].toUpperCase() + word.slice(1)).join('');
}

export function camelCase([first, ...rest]: readonly string[]): string {
  return first + pascalCase(rest);
}

export function snakeCase(words: readonly string[]): string {
  return words.join('_');
}

/** Lines that start with `//`. They hold no line end, backslash, trigraph, asterisk, tag or template. */
export function commentOf(text: string): string[] {
  const plain = withoutAccents(text)
    .replaceAll(/[\s\u0085]+/g, ' ')
    .replaceAll(/[^\w .,:;'"()+=%&!#/[\]-]+/g, '_');
  const lines = plain.trim().match(new RegExp(`\\S.{0,${LONGEST_LINE}}(?= |$)|\\S{${LONGEST_LINE}}`, 'g'));
  return (lines ?? []).map((line) => `// ${line}`);
}

/** Hands out each identifier once. */
export class Names {
  readonly #isReserved: (name: string) => boolean;
  readonly #taken = new Set<string>();
  readonly #counts = new Map<string, number>();

  constructor(isReserved: (name: string) => boolean) {
    this.#isReserved = isReserved;
  }

  has(name: string): boolean {
    return this.#taken.has(name) || this.#isReserved(name);
  }

  take(wanted: string): string {
    let [name, count] = [wanted, this.#counts.get(wanted) ?? 1];
    while (this.has(name)) name = `${wanted}${/\d$/.test(wanted) ? '_' : ''}${++count}`;
    this.#counts.set(wanted, count);
    this.#taken.add(name);
    return name;
  }
}
