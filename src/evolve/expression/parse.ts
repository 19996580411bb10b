// Reads the text of a .tp file: any number of expressions, each starting on a line of its own or after a semicolon.
import { quote, TerraloomError } from '../../graph/errors.ts';
import { decodeText, type TextSource } from '../../graph/text.ts';
import { readExpression } from '../../graph/syntax/grammars.ts';
import { Tokens } from '../../graph/syntax/tokens.ts';
import { PROGRAMME_WORDS } from './primitives.ts';
import { printExpression } from './print.ts';
import type { Tree } from './tree.ts';

const MOST_EXPRESSIONS = 10_000;

export interface Expression {
  tree: Tree;
  /** The name before its "=", unless that is the paper's TP, or else the comment above it. */
  label?: string;
  /** From "(grid 450)" at the end of that comment. */
  grid?: number;
}

export function parseExpressions(source: TextSource): Expression[] {
  const tokens: Tokens = new Tokens(decodeText(source));
  const found: Expression[] = [];
  while (tokens.peek().kind !== 'end') {
    const first = tokens.peek();
    if (found.length === MOST_EXPRESSIONS)
      tokens.fail(first, `the file is over the limit of ${MOST_EXPRESSIONS} expressions.`);
    const named = first.kind === 'name' && tokens.peek(1).text === '=';
    if (named) tokens.at += 2;
    const [, comment, grid] = /^(.*?) ?(?:\(grid (\d+)\))?$/su.exec(first.comment?.slice(-200) ?? '') ?? [];
    const label = named && first.text.toUpperCase() !== 'TP' ? first.text : comment;
    found.push({
      tree: readExpression(tokens, PROGRAMME_WORDS),
      label: label || undefined,
      grid: grid ? Number(grid) : undefined,
    });
    while (tokens.take(';'));
  }
  if (found.length === 0)
    throw new TerraloomError('There is no expression: the text is empty, or only comments.');
  return found;
}

export function titleOf({ tree, label }: Expression): string {
  const title = label ?? printExpression(tree, { seeds: false });
  return title.length > 48 ? `${title.slice(0, 47)}…` : title;
}

/** `choice` counts from 1, or is part of one label. `how` tells the user where to give it. */
export function chooseExpression(
  expressions: Expression[],
  choice: number | string | undefined,
  how: string,
): Expression {
  const matches = expressions.filter(({ label }, index) =>
    typeof choice === 'string'
      ? label?.toLowerCase().includes(choice.toLowerCase())
      : choice === undefined || choice === index + 1,
  );
  if (matches.length === 1) return matches[0];
  const cause =
    choice === undefined
      ? `There are ${expressions.length} expressions.`
      : `${quote(choice)} does not single out an expression.`;
  const list = expressions
    .slice(0, 20)
    .map((expression, index) => `\n  ${index + 1}) ${titleOf(expression)}`);
  throw new TerraloomError(`${cause} Choose one with ${how}:${list.join('')}`);
}

/** For text that holds exactly one. */
export function parseTree(text: string): Tree {
  return chooseExpression(parseExpressions(text), undefined, 'its own file').tree;
}
