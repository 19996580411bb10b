// A backup as a file: JSON Lines, a header and then a record a line. It is written and read line by line, so it may be
// larger than any one string, and a damaged line costs only its own record.
import * as z from 'zod/mini';
import { quote, TerraloomError } from '../../graph/errors.ts';
import { LIMITS } from '../../graph/limits.ts';
import { encodingOf } from '../../graph/text.ts';

const FORMAT = 'terraloom-backup';
const VERSION = 1;

const RECORD = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('heightmap'), key: z.string(), data: z.string() }),
  z.object({
    kind: z.literal('project'),
    name: z.string(),
    text: z.string(),
    updated: z.optional(z.number()),
    deleted: z.optional(z.number()),
    picture: z.optional(z.string()),
    versions: z.array(z.object({ text: z.string(), updated: z.number() })),
  }),
  z.object({
    kind: z.literal('library'),
    key: z.string().check(z.startsWith('library:')),
    entry: z.looseObject({ name: z.string(), text: z.string() }),
  }),
]);

export type BackupRecord = z.infer<typeof RECORD>;

/** In ASCII, which no text editor or mail program can save in the wrong encoding. */
function lineOf(value: object): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value).replaceAll(/[^ -~]/g, escape)}\n`;
}

export async function writeBackup(records: AsyncIterable<BackupRecord>): Promise<Blob> {
  // A blob a line lets the browser move each out of memory.
  const lines: Blob[] = [];
  for await (const record of records) lines.push(new Blob([lineOf(record)]));
  const header = { format: FORMAT, version: VERSION, records: lines.length };
  return new Blob([lineOf(header), ...lines]);
}

/** Characters. A record is at most a graph file and a little more. */
const LONGEST_LINE = 1.5 * LIMITS.fileBytes;

/** Those that are not blank, with their numbers from 1. A line that is too long is given as empty. */
async function* linesOf(file: Blob): AsyncGenerator<{ text: string; line: number }> {
  const encoding = encodingOf(new Uint8Array(await file.slice(0, 2).arrayBuffer()));
  const reader = file.stream().pipeThrough(new TextDecoderStream(encoding)).getReader();
  let [text, line, tooLong, afterReturn] = ['', 1, false, false];
  for (let done = false; !done;) {
    const next = await reader.read();
    done = next.done;
    const chunk: string = done ? '\n' : (next.value ?? '').replace(afterReturn ? /^\n/ : /^/, '');
    afterReturn = chunk.endsWith('\r');
    for (const [index, piece] of chunk.split(/\r\n|\r|\n/).entries()) {
      if (index > 0) {
        // Trimming takes byte-order marks too.
        if (tooLong || text.trim()) yield { text: text.trim(), line };
        [text, line, tooLong] = ['', line + 1, false];
      }
      tooLong ||= text.length + piece.length > LONGEST_LINE;
      text = tooLong ? '' : text + piece;
    }
  }
}

function jsonIn(text: string): unknown {
  try {
    // The decoder puts this character for bytes that are no text.
    return text.includes('\uFFFD') ? undefined : JSON.parse(text);
  } catch {
    return undefined;
  }
}

export interface Backup {
  /** How many records the header promises. */
  length: number;
  /** A line that is damaged has no record. */
  lines: AsyncIterable<{ line: number; record?: BackupRecord }>;
}

export async function readBackup(file: Blob): Promise<Backup> {
  const lines = linesOf(file);
  const first = await lines.next();
  if (first.done) throw new TerraloomError('The file is empty.');
  const header = (jsonIn(first.value.text) ?? {}) as {
    format?: unknown;
    version?: unknown;
    records?: unknown;
  };
  if (header.format !== FORMAT)
    throw new TerraloomError(`This is not a Terraloom backup, whose first line has "format": "${FORMAT}".`);
  if (header.version !== VERSION) {
    throw new TerraloomError(
      `The backup is of version ${quote(header.version)}, and this Terraloom reads version ${VERSION}. Update Terraloom to restore it.`,
    );
  }
  async function* records(): Backup['lines'] {
    for await (const { text, line } of lines) {
      // Backups that were joined into one file have several headers.
      const value = jsonIn(text) as { format?: unknown } | undefined;
      if (value?.format !== FORMAT) yield { line, record: RECORD.safeParse(value).data };
    }
  }
  return { length: Number(header.records) || 0, lines: records() };
}
