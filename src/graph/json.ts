// JSON.parse, with errors that give a place and read the same in every engine, and no silent loss of repeated keys.
import { printParseErrorCode, visit } from 'jsonc-parser';
import { quote, TerraloomError } from './errors.ts';
import { placeOf } from './text.ts';

const MAX_NESTING = 100;

const FAULTS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  CommaExpected: 'a comma is missing',
  ColonExpected: 'a colon is missing',
  PropertyNameExpected: 'expected a name in double quotes (is there a comma too many?)',
  ValueExpected: 'expected a value',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'there is more text after the end of the graph',
  InvalidCommentToken: 'JSON does not allow comments',
  UnexpectedEndOfString: 'a closing quote is missing',
};

/** No expression starts so. */
export function looksLikeJson(text: string): boolean {
  return /^\s*[{[/]/.test(text);
}

export function parseJson(given: string): unknown {
  // The scanner builds a run of blanks one character at a time, at some 30 bytes each.
  const text = given.replaceAll(/[ \t]{999}[ \t]*/g, ' ');
  const end = text.trimEnd().length;
  if (end === 0) throw new TerraloomError('The file is empty.');
  if (!looksLikeJson(text))
    throw new TerraloomError('This is not a Terraloom graph: a graph is JSON, and starts with "{".');

  const fail = (offset: number, problem: string): never => {
    const { line, column } = placeOf(text, offset);
    throw new TerraloomError(`Line ${line}, column ${column}: ${problem}.`);
  };
  const open: Set<string>[] = [];
  const enter = (offset: number): void => {
    if (open.push(new Set()) > MAX_NESTING) fail(offset, `the JSON is nested more than ${MAX_NESTING} deep`);
  };
  const leave = (): void => void open.pop();
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onObjectProperty(name, offset) {
        const seen = open[open.length - 1];
        if (seen.has(name)) fail(offset, `${quote(name)} appears twice, and one would be lost`);
        if (name === '__proto__') fail(offset, 'the name "__proto__" is reserved');
        seen.add(name);
      },
      onError(code, offset, length) {
        if (length === 0 || (open.length > 0 && offset + length >= end && text[offset] !== '}')) {
          fail(end, 'the file is cut off; it ends before the JSON does');
        }
        const fault =
          FAULTS[printParseErrorCode(code)] ??
          `${quote(text.slice(offset, offset + length))} is not allowed here`;
        fail(offset, `not valid JSON: ${fault}`);
      },
    },
    { disallowComments: true },
  );
  return JSON.parse(given);
}
