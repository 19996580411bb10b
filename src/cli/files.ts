import { randomUUID } from 'node:crypto';
import { constants, rmSync } from 'node:fs';
import {
  access,
  chmod,
  open,
  readFile,
  realpath,
  rename,
  rm,
  stat,
  writeFile,
  type FileHandle,
} from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { registry } from '../../nodes/index.ts';
import type { Graph } from '../graph/document.ts';
import { messageOf, TerraloomError } from '../graph/errors.ts';
import { readGraphText } from '../graph/read.ts';
import { checkFileSize } from '../graph/text.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'No such file or folder.',
  ENOTDIR: 'No such file or folder.',
  EACCES: 'Permission denied.',
  EPERM: 'Permission denied.',
  EBUSY: 'Another program has it open.',
  EISDIR: 'It is a folder, not a file.',
  ENOSPC: 'The disk is full.',
  EROFS: 'The disk is read-only.',
};

/** Runs `work`, and names the file in any error. */
export async function aboutFile<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw new TerraloomError(
      `${path}: ${CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)}`,
    );
  }
}

export async function readBytes(path: string): Promise<Uint8Array> {
  checkFileSize((await stat(path)).size);
  return readFile(path);
}

export function readGraphFile(path: string): Promise<Graph> {
  return aboutFile(path, async () => readGraphText(await readBytes(path), registry));
}

/** Fails now, not after a long render. */
export async function checkWritable(path: string): Promise<void> {
  await aboutFile(dirname(path), () => access(dirname(path), constants.W_OK));
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isDirectory()) throw new TerraloomError(`${path}: ${CAUSES.EISDIR}`);
}

/** What Windows answers while a virus scanner, an indexer or a game engine has either file open. */
const LOCKED = ['EPERM', 'EACCES', 'EBUSY'];
/** Milliseconds before each further try: 2.5 seconds in all. */
const RETRY_PAUSES = [10, 20, 40, 80, 160, 320, 640, 1280];

/** Not on Windows alone, since WSL and network shares pass its locks on. */
export async function renameWithRetries(from: string, to: string): Promise<void> {
  for (const pause of RETRY_PAUSES) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!LOCKED.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      await setTimeout(pause);
    }
  }
  await rename(from, to).catch((error: NodeJS.ErrnoException) => {
    if (!LOCKED.includes(error.code ?? '')) throw error;
    throw new TerraloomError('Permission denied, or another program has it open.');
  });
}

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Until the result is called, removes the file if a signal ends the process. */
function removeOnSignal(path: string): () => void {
  const forget = (): void => ENDING_SIGNALS.forEach((signal) => process.off(signal, end));
  const end = (signal: NodeJS.Signals): void => {
    forget();
    rmSync(path, { force: true });
    process.kill(process.pid, signal);
  };
  // A command that handles a signal itself goes on after it.
  for (const signal of ENDING_SIGNALS) if (process.listenerCount(signal) === 0) process.on(signal, end);
  return forget;
}

type Content = Uint8Array | string;

/**
 * Writes the pieces that `produce` gives, one after another. The file is either whole or as it was.
 * A link is followed, and an earlier file's permissions are kept.
 */
export async function streamAtomically<Result>(
  path: string,
  produce: (write: (piece: Content) => Promise<void>) => Promise<Result>,
): Promise<Result> {
  const target = await realpath(path).catch(() => path);
  const existing = await stat(target).catch(() => undefined);
  if (existing && !existing.isFile()) {
    // A pipe or device cannot be replaced, so it gets nothing until all is there.
    const pieces: Content[] = [];
    const result = await produce(async (piece) => void pieces.push(piece));
    await aboutFile(path, () => writeFile(target, pieces));
    return result;
  }
  // Not the process's number, which runs in containers on one shared folder have in common.
  const draft = join(dirname(target), `.${basename(target).slice(0, 100)}.${randomUUID().slice(0, 8)}.tmp`);
  let file: Promise<FileHandle> | undefined;
  let forget: (() => void) | undefined;
  const opened = (): Promise<FileHandle> => {
    // No sooner, since a handler would make Ctrl+C wait for whatever this thread is computing.
    forget ??= removeOnSignal(draft);
    return (file ??= open(draft, 'w'));
  };
  try {
    const result = await produce((piece) => aboutFile(path, async () => (await opened()).appendFile(piece)));
    await aboutFile(path, async () => {
      await (await opened()).close();
      if (existing) await chmod(draft, existing.mode);
      await renameWithRetries(draft, target);
    });
    return result;
  } finally {
    // A draft that is locked too must not hide why the write failed.
    await file?.then((handle) => handle.close()).catch(() => undefined);
    await rm(draft, { force: true }).catch(() => undefined);
    forget?.();
  }
}

export function writeAtomically(path: string, content: Content): Promise<void> {
  return streamAtomically(path, (write) => write(content));
}
