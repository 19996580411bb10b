// The text of an XYZ file: a point a line, in columns that white space, commas or semicolons part.
import { quote, TerraloomError } from '../../../graph/errors.ts';
import { encodingOf } from '../../../graph/text.ts';
import { metresInUnitNamed } from '../units.ts';

export interface Points {
  /** Coordinates need more digits than a float32 has. */
  x: Float64Array;
  y: Float64Array;
  /** NaN where it is missing. */
  z: Float32Array;
  /** Whether the columns are named as longitude and latitude. */
  geographic: boolean;
  /** Metres in one unit of z, where its column's name says. */
  unit?: number;
  warnings: string[];
}

const CHUNK_BYTES = 1 << 20;
/** Of titles and notes before the first point. */
const MOST_HEADER_LINES = 100;
const LONGEST_LINE = 10_000;

/** Piece by piece, since the whole can be longer than a string may be. */
function forEachLine(bytes: Uint8Array, visit: (line: string, number: number) => void): void {
  const decoder = new TextDecoder(encodingOf(bytes));
  let [rest, number] = ['', 0];
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    const stream = at + CHUNK_BYTES < bytes.length;
    const text = rest + decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream });
    // A CR at the end waits for its LF. \cZ ends a file that was saved under DOS.
    const lines = stream ? text.split(/\r\n|\r(?!$)|\n/) : text.replace(/\cZ\s*$/, '').split(/\r\n|\r|\n/);
    rest = stream ? (lines.pop() ?? '') : '';
    for (const line of rest.length > LONGEST_LINE ? [...lines, rest] : lines) {
      if (line.length > LONGEST_LINE)
        throw new TerraloomError(`Line ${number + 1} is too long for a point of an XYZ file.`);
      visit(line, ++number);
    }
  }
}

type Split = (line: string) => string[];

/** Commas come last, since with any other separator they are decimal ones. In quotes they are so too. */
const SPLITS: Split[] = [
  (line) => line.split(';'),
  (line) => line.split('|'),
  (line) => line.trimStart().split(/[ \t]*\t[ \t]*/),
  (line) => line.trim().split(/\s+/),
  (line) =>
    (line.includes('"') ? line.replaceAll(/"[^"]*"/g, (field) => field.replace(',', '.')) : line).split(','),
];

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const NO_VALUE = /^([-+]?nan|#?n\/?a|null|none|nodata|\*|-|)$/i;
/** What a spreadsheet writes in a first column, such as #REF! or #N/A, and which looks like the start of a comment. */
const FAILED_FORMULA = /^\s*#(N\/A|[\p{Lu}/0]+[!?])[\s,;|]+[-+#\d]/u;

function unquoted(field: string): string {
  return field
    .trim()
    .replace(/^(["'])(.*)\1$/, '$2')
    .trim();
}

/** NaN for what is no number. Fortran writes an exponent with a D. */
function numberIn(field = ''): number {
  if (DECIMAL.test(field)) return Number(field);
  const plain = unquoted(field.normalize('NFKC'))
    .replace(/,(?=\d)/, '.')
    .replace('−', '-')
    .replace(/d(?=[-+]?\d)/i, 'e');
  return DECIMAL.test(plain) ? Number(plain) : NaN;
}

/** What the columns x, y and z go by, in a name's first word. */
const NAMES = [
  /^(x(coord\w*)?|lon|lng|long|longitude|e|east|easting|rechtswert)$/,
  /^(y(coord\w*)?|lat|latitude|n|north|northing|hochwert)$/,
  /^(z(coord\w*)?|h|height|elev|elevation|alt|altitude|depth|value|h(ö|oe|\uFFFD)he)$/,
];

interface Columns extends Pick<Points, 'geographic' | 'unit' | 'warnings'> {
  split: Split;
  /** Of x, y and z. */
  indices: number[];
}

function columnsNamedIn(header: string, split: Split, count: number): Columns | undefined {
  // A unit in brackets stays with its name.
  const line = header
    .toLowerCase()
    .replace(/^\s*(#+|\/\/)/, '')
    .replaceAll(/ +(?=[([])/g, '');
  const names = [split, ...SPLITS].map((other) => other(line)).find(({ length }) => length === count) ?? [];
  const words = names.map((name) => name.match(/[\p{L}\uFFFD]+/gu) ?? ['']);
  const keys = words.map(([first, second]) => (/^(point|coord|utm)$/.test(first) && second ? second : first));
  const indices = NAMES.map((pattern) => keys.findIndex((key) => pattern.test(key)));
  if (indices[0] < 0 || indices[1] < 0) return undefined;
  if (indices[2] < 0 && count !== 3) return undefined;
  if (indices[2] < 0) indices[2] = 3 - indices[0] - indices[1];
  return {
    split,
    indices,
    geographic: keys[indices[0]].startsWith('l') && keys[indices[1]].startsWith('l'),
    unit: metresInUnitNamed(words[indices[2]].slice(1).join('')),
    warnings:
      keys[indices[2]] === 'depth'
        ? [
            'Its column of depths is assumed to hold heights, as it is. If the land is upside down, invert it.',
          ]
        : [],
  };
}

/** Undefined if the line is no point. `headers` are the lines before it. */
function columnsOf(line: string, headers: readonly string[]): Columns | undefined {
  for (const split of SPLITS) {
    const fields = split(line);
    const isNumber = (index: number): boolean => !Number.isNaN(numberIn(fields[index]));
    if (fields.length < 3) continue;
    const named = headers.map((header) => columnsNamedIn(header, split, fields.length)).findLast(Boolean);
    const [x, y, z] = named?.indices ?? [0, 1, 2];
    if (!isNumber(x) || !isNumber(y) || !(isNumber(z) || NO_VALUE.test(unquoted(fields[z])))) continue;
    const count = fields.filter((field) => field.trim()).length;
    const warnings =
      count > 3
        ? [`It has ${count} columns, and the first three are assumed to be x, y and the height.`]
        : [];
    return named ?? { split, indices: [x, y, z], geographic: false, warnings };
  }
  return undefined;
}

/** A line of numbers, but for one field at most, must not pass for a title. */
function isFaultyPoint(line: string): boolean {
  const isNearlyNumbers = (fields: string[]): boolean =>
    fields.filter((field) => !Number.isNaN(numberIn(field))).length >= Math.max(2, fields.length - 1);
  return /^[\s"]*-?\d[\d.]*["\s,;]+-?\d/.test(line) || SPLITS.some((split) => isNearlyNumbers(split(line)));
}

function grown<Numbers extends Float32Array | Float64Array>(values: Numbers, larger: Numbers): Numbers {
  larger.set(values);
  return larger;
}

export function readPoints(bytes: Uint8Array): Points {
  const headers: string[] = [];
  let columns: Columns | undefined;
  let [x, y, z, count] = [new Float64Array(1024), new Float64Array(1024), new Float32Array(1024), 0];
  const noPoints = (): TerraloomError =>
    new TerraloomError('It holds no points. An XYZ file has three numbers a line: x, y and the height.');

  forEachLine(bytes, (line, number) => {
    const isComment = /^\s*(#|\/\/|%|>)/.test(line) && !FAILED_FORMULA.test(line);
    if (/^[\s,;"]*$/.test(line) || (isComment && columns)) return;
    columns ??= isComment ? undefined : columnsOf(line, headers);
    if (!columns) {
      if (!isComment && isFaultyPoint(line)) throw notAPoint(line, number);
      if (headers.push(line) > MOST_HEADER_LINES) throw noPoints();
      return;
    }
    const fields = columns.split(line);
    if (count === x.length) {
      [x, y] = [x, y].map((values) => grown(values, new Float64Array(2 * count)));
      z = grown(z, new Float32Array(2 * count));
    }
    const height = fields.at(columns.indices[2]);
    x[count] = numberIn(fields[columns.indices[0]]);
    y[count] = numberIn(fields[columns.indices[1]]);
    z[count] = numberIn(height);
    const hasHeight = !Number.isNaN(z[count]) || (height !== undefined && NO_VALUE.test(unquoted(height)));
    if (hasHeight && Number.isFinite(x[count] + y[count])) count++;
    // Files that were joined into one repeat their header.
    else if (!headers.some((header) => header.trim() === line.trim())) throw notAPoint(line, number);
  });
  if (!columns) throw noPoints();
  const { geographic, unit, warnings } = columns;
  return {
    x: x.subarray(0, count),
    y: y.subarray(0, count),
    z: z.subarray(0, count),
    geographic,
    unit,
    warnings,
  };
}

function notAPoint(line: string, number: number): TerraloomError {
  return new TerraloomError(
    `Line ${number}: expected the numbers x, y and a height, but found ${quote(line.trim())}.`,
  );
}
