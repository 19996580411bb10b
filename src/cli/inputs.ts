// The files that this command has read, so that it writes over none of them.
import { realpath, stat } from 'node:fs/promises';
import { CommanderError } from 'commander';

/** Paths as they were given, by the identity of the file. */
const inputs = new Map<string, string>();

/** The same by every path and link. Undefined for a file that is absent, or for a pipe or device, which cannot be lost. */
async function identityOf(path: string): Promise<string | undefined> {
  const found = await stat(path, { bigint: true }).catch(() => undefined);
  if (!found?.isFile()) return undefined;
  // Some network file systems number no files.
  return found.ino === 0n ? realpath(path) : `${found.dev}:${found.ino}`;
}

export async function noteInput(path: string): Promise<void> {
  const identity = await identityOf(path);
  if (identity !== undefined && !inputs.has(identity)) inputs.set(identity, path);
}

/** A usage error if any is an input. Call it with all outputs, after reading and before writing. */
export async function checkNotInputs(outputs: Iterable<string>): Promise<void> {
  for (const output of outputs) {
    const input = inputs.get((await identityOf(output)) ?? '');
    if (input === undefined) continue;
    const message = `error: the output ${output} would be written over the input${input === output ? '' : ` ${input}`}. Choose another name.`;
    // Commander's errors are printed by those who throw them.
    console.error(message);
    throw new CommanderError(2, 'terraloom.overwritesInput', message);
  }
}
