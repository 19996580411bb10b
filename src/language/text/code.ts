// Expressions as text, with just the brackets that every target needs.

export interface Code {
  text: string;
  /** The outermost operator: none for a name or a call, and 'prefix' for a cast or a sign. */
  operator?: string;
}

const RANKS: Record<string, number> = { prefix: 3, '*': 2, '/': 2, '+': 1, '-': 1 };
const COMPARISONS = new Set(['<', '<=', '>', '>=', '==', '!=', '===', '!==']);
const CHAINS = new Set(['&', '|', '^', '&&', '||']);

export function atom(text: string): Code {
  return text.startsWith('-') ? { text, operator: 'prefix' } : { text };
}

export function call(name: string, ...operands: Code[]): Code {
  // WGSL would take `a < b, c > d` for a template.
  const texts = operands.map(({ text, operator }, at) =>
    operator && text.includes(' < ') && operands.slice(at + 1).some((later) => later.text.includes(' >'))
      ? `(${text})`
      : text,
  );
  return { text: `${name}(${texts.join(', ')})` };
}

/** A sign, a `!` or a cast such as `(float)`. */
export function prefix(operator: string, { text, operator: inner }: Code): Code {
  const isBare = !inner || (inner === 'prefix' && !text.startsWith('-'));
  return { text: operator + (isBare ? text : `(${text})`), operator: 'prefix' };
}

/** Beyond arithmetic, operators are not mixed without brackets: WGSL forbids it, and C compilers warn. */
function isBareWithin(outer: string, { operator }: Code, isLeft: boolean): boolean {
  if (!operator || operator === 'prefix') return true;
  if (outer in RANKS) return RANKS[operator] >= RANKS[outer] + Number(!isLeft);
  if (COMPARISONS.has(outer)) return operator in RANKS;
  if (operator === outer) return isLeft && CHAINS.has(outer);
  // WGSL would take `a < b && c > d` for no template, since `&&` ends one.
  return (outer === '&&' || outer === '||') && COMPARISONS.has(operator);
}

export function infix(left: Code, operator: string, right: Code): Code {
  const [a, b] = [left, right].map((side, index) =>
    isBareWithin(operator, side, index === 0) ? side.text : `(${side.text})`,
  );
  return { text: `${a} ${operator} ${b}`, operator };
}

export function ternary(...parts: Code[]): Code {
  const [condition, yes, no] = parts.map(({ text, operator }) => (operator === '?' ? `(${text})` : text));
  return { text: `${condition} ? ${yes} : ${no}`, operator: '?' };
}

function digitsOf(value: number): string {
  return (/0{5}$/.test(String(value)) ? value.toExponential() : String(value)).replace('e+', 'e');
}

/** The fewest digits that give a finite number back at its width, always with a point or an exponent. */
export function floatDigits(value: number, type: 'f32' | 'f64'): string {
  let shortest = value;
  const most = type === 'f32' ? 9 : 0;
  for (let digits = 1; digits <= most; digits++) {
    shortest = Number(value.toPrecision(digits));
    if (Math.fround(shortest) === value) break;
  }
  // Some compilers refuse digits that lie above the largest float32, even if they round to it.
  if (type === 'f32' && Math.abs(shortest) > 3.4028234e38) shortest = Math.sign(value) * 3.402823466e38;
  const text = Object.is(value, -0) ? '-0' : digitsOf(shortest);
  return /[.e]/.test(text) ? text : `${text}.0`;
}

/** Items joined by commas, in lines of a readable length. */
export function wrapped(items: readonly string[], width = 110): string[] {
  const lines = [''];
  for (const item of items) {
    const last = lines.length - 1;
    if (lines[last].length + item.length > width) lines.push(`${item},`);
    else lines[last] += `${lines[last] && ' '}${item},`;
  }
  return lines;
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => line && `    ${line}`);
}

/** The definitions whose names `code` or a later one of them mentions. Each may use only those before it. */
export function helpersFor(code: string, helpers: Record<string, string>): string[] {
  const used: string[] = [];
  for (const [name, text] of Object.entries(helpers).toReversed())
    if ([code, ...used].some((user) => user.includes(`${name}(`))) used.unshift(text);
  return used;
}
