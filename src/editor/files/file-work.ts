import { transfer, wrap, type Remote } from 'comlink';
import { abortable } from '../../engine/control.ts';
import type { Encoder } from '../../export/export.ts';
import { TerraloomError } from '../../graph/errors.ts';
import type { FileService } from './file-worker.ts';

/** Runs one task on a worker of its own, which ends with it. So even a long encoding stops at once. */
export async function withFileWorker<Result>(
  task: (service: Remote<FileService>) => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  const worker = new Worker(new URL('./file-worker.ts', import.meta.url), {
    type: 'module',
    name: 'Terraloom files',
  });
  const death = new Promise<never>((_, reject) =>
    worker.addEventListener('error', ({ message }) =>
      reject(new TerraloomError(`The file worker stopped: ${message || 'it could not be started'}.`)),
    ),
  );
  return abortable(Promise.race([task(wrap<FileService>(worker)), death]), signal).finally(() =>
    worker.terminate(),
  );
}

/** Runs a task that encodes many files, all on one worker. */
export function withEncoder<Result>(
  task: (encode: Encoder) => Promise<Result>,
  signal: AbortSignal | undefined,
): Promise<Result> {
  return withFileWorker(
    (service) =>
      task((payload, options) => {
        const data = 'surface' in payload ? payload.surface.data : 'samples' in payload && payload.samples;
        // A worker that has been ended never answers.
        return abortable(service.encode(transfer(payload, data ? [data.buffer] : []), options), signal);
      }),
    signal,
  );
}

export function encoderFor(signal: AbortSignal | undefined): Encoder {
  return (payload, options) => withEncoder((encode) => encode(payload, options), signal);
}
