// Saves many files as one zip, holding only one of them in memory at a time.
import { makeZip } from 'client-zip';
import type { FileSink } from '../../export/options.ts';
import type { Bytes } from '../../formats/bytes.ts';
import { download } from '../storage/disk.ts';

interface Entry {
  name: string;
  input: Bytes;
}

/** Safari cannot iterate a stream. */
async function* entriesOf(reader: ReadableStreamDefaultReader<Entry>): AsyncGenerator<Entry> {
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}

async function store(zip: ReadableStream<Uint8Array>, target: FileSystemFileHandle | string): Promise<void> {
  // A browser moves a large blob to disk as it grows.
  if (typeof target === 'string') return download(target, await new Response(zip).blob());
  await zip.pipeTo(await target.createWritable());
}

/** `target` is a file that the user has picked, or the name of a download. If anything fails, no file is left. */
export async function saveZip(
  target: FileSystemFileHandle | string,
  fill: (write: FileSink) => Promise<unknown>,
): Promise<void> {
  const { readable, writable } = new TransformStream<Entry, Entry>();
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  // Whichever side fails first stops the other.
  const problems: unknown[] = [];
  await Promise.allSettled([
    store(makeZip(entriesOf(reader)), target).catch((error: unknown) => {
      problems.push(error);
      return reader.cancel(error);
    }),
    fill((name, input) => writer.write({ name, input })).then(
      () => writer.close(),
      (error: unknown) => {
        problems.push(error);
        return writer.abort(error);
      },
    ),
  ]);
  if (problems.length === 0) return;
  // The picker has made an empty one.
  await (target as { remove?(): Promise<void> }).remove?.().catch(() => undefined);
  throw problems[0];
}
