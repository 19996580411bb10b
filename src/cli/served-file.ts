// The file of `terraloom edit FILE`. Its content has an HTTP entity tag, by which a save tells that it has changed.
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { registry } from '../../nodes/index.ts';
import { readGraphText } from '../graph/read.ts';
import { aboutFile, readBytes, writeAtomically } from './files.ts';

/** Of the bytes, since a time changes when nothing else does, and can stay the same when they change. */
function tagOf(bytes: Uint8Array): string {
  return `"${createHash('sha256').update(bytes).digest('hex').slice(0, 32)}"`;
}

export class ServedFile {
  readonly #path: string;
  #lastWrite: Promise<unknown> = Promise.resolve();

  constructor(path: string) {
    this.#path = path;
  }

  async read(): Promise<{ bytes: Uint8Array; tag: string }> {
    const bytes = await aboutFile(this.#path, () => readBytes(this.#path));
    return { bytes, tag: tagOf(bytes) };
  }

  /** Returns the new tag; or nothing, if `over` is given and the write would replace other content than that. */
  write(bytes: Uint8Array, over: string | undefined): Promise<string | undefined> {
    // In turn, or two tabs that save at once would both pass the check.
    const writing = this.#lastWrite.then(async () => {
      readGraphText(bytes, registry);
      const tag = tagOf(bytes);
      const guarded = over !== undefined && over !== '*' && existsSync(this.#path);
      if (guarded && ![over, tag].includes((await this.read()).tag)) return undefined;
      await writeAtomically(this.#path, bytes);
      return tag;
    });
    this.#lastWrite = writing.catch(() => undefined);
    return writing;
  }
}
