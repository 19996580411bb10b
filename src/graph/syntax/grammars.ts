// The two ways to write an expression: calls and infix, which mix freely, and Lisp's prefix form.
import { Builder } from './builder.ts';
import { ExpressionError, type Token, type Tokens } from './tokens.ts';
import type { Tree, Vocabulary } from './vocabulary.ts';

function call(builder: Builder): Tree {
  const { tokens } = builder;
  const name = tokens.next();
  if (name.kind !== 'name') builder.unexpected(name, 'a number, a name or "("');
  const primitive = builder.primitive(name);
  // After a terminal, a bracket on a new line starts the next expression.
  if (primitive.ports.length === 0)
    return builder.terminal(name, primitive, tokens.peek().gap === 'line' ? undefined : tokens.take('('));
  const open = tokens.take('(') ?? builder.unexpected(tokens.peek(), `"(" after ${primitive.name}`);
  const args: Tree[] = [];
  if (tokens.peek().text !== ')') {
    do args.push(infix(builder));
    while (tokens.take(','));
  }
  if (!tokens.take(')'))
    builder.unexpected(
      tokens.peek(),
      args.length < primitive.ports.length ? `"," and another argument of ${primitive.name}` : '")"',
      open,
    );
  return builder.apply(name, primitive, args);
}

function atom(builder: Builder): Tree {
  const open = builder.tokens.take('(');
  if (!open) return builder.number() ?? call(builder);
  const inner = infix(builder);
  if (!builder.tokens.take(')')) builder.unexpected(builder.tokens.peek(), '")"', open);
  return inner;
}

/** Powers bind tighter than a sign, and from the right: -2^2 is -4. */
function factor(builder: Builder): Tree {
  const { tokens } = builder;
  return builder.nested(tokens.peek(), () => {
    const isLiteral =
      tokens.peek(1).kind === 'number' && tokens.peek(1).gap === 'none' && tokens.peek(2).text !== '^';
    const sign = isLiteral ? undefined : tokens.take('-', '+');
    if (sign)
      return sign.text === '+'
        ? factor(builder)
        : builder.apply(sign, builder.words.named('-'), [factor(builder)]);
    const base = atom(builder);
    const caret = tokens.take('^');
    return caret ? builder.apply(caret, builder.words.named('^'), [base, factor(builder)]) : base;
  });
}

function chain(builder: Builder, symbols: string[], operand: () => Tree): Tree {
  let left = operand();
  for (let symbol: Token | undefined; (symbol = builder.tokens.take(...symbols));) {
    left = builder.apply(symbol, builder.words.named(symbol.text), [left, operand()]);
  }
  return left;
}

/** A comparison is 1 where it holds and 0 elsewhere. */
function infix(builder: Builder): Tree {
  const sum = (): Tree =>
    chain(builder, ['+', '-'], () => chain(builder, ['*', '/', '%'], () => factor(builder)));
  const left = sum();
  const symbol = builder.tokens.take('<', '>');
  if (!symbol) return left;
  const gap = builder.apply(
    symbol,
    builder.words.named('-'),
    symbol.text === '>' ? [left, sum()] : [sum(), left],
  );
  return builder.apply(symbol, builder.words.named('if'), [
    gap,
    builder.constant(symbol, 1),
    builder.constant(symbol, 0),
  ]);
}

function prefix(builder: Builder): Tree {
  const { tokens } = builder;
  const open = tokens.take('(');
  if (!open) {
    const number = builder.number();
    if (number) return number;
    const primitive = tokens.peek().kind === 'name' && builder.primitive(tokens.peek());
    const isCall = tokens.peek(1).text === '(' && tokens.peek(1).gap === 'none';
    return primitive && primitive.ports.length === 0 && !isCall
      ? builder.terminal(tokens.next(), primitive)
      : call(builder);
  }
  return builder.nested(open, () => {
    const head = tokens.next();
    const primitive = builder.primitive(head);
    if (primitive.ports.length === 0) return builder.terminal(head, primitive, open);
    const args: Tree[] = [];
    while (!tokens.take(')')) {
      if (tokens.peek().kind === 'end') builder.unexpected(tokens.peek(), '")"', open);
      args.push(prefix(builder));
    }
    return builder.apply(head, primitive, args);
  });
}

function readWith(grammar: (builder: Builder) => Tree, tokens: Tokens, words: Vocabulary): Tree {
  const builder = new Builder(tokens, words);
  const tree = grammar(builder);
  const next = tokens.peek();
  if (next.text === ')') tokens.fail(next, 'this bracket closes nothing.');
  if (next.gap !== 'line' && next.text !== ';')
    builder.unexpected(next, 'an operator or the end of the expression');
  return tree;
}

/** A leading bracket may start either form. Where neither fits, the one that got further names the mistake. */
export function readExpression(tokens: Tokens, words: Vocabulary): Tree {
  if (tokens.peek().text !== '(') return readWith(infix, tokens, words);
  const start = tokens.at;
  const startsWithSign = tokens.peek(1).text === '-' && tokens.peek(2).gap === 'none';
  const faults: { error: ExpressionError; reached: number }[] = [];
  for (const grammar of startsWithSign ? [infix, prefix] : [prefix, infix]) {
    tokens.at = start;
    try {
      return readWith(grammar, tokens, words);
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      faults.push({ error, reached: tokens.at });
    }
  }
  throw faults[Number(faults[1].reached > faults[0].reached)].error;
}
