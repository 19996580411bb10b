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

export function encoderFor(signal: AbortSignal | undefined): Encoder {
  return (payload, options) => {
    const buffers = 'surface' in payload ? [payload.surface.data.buffer] : [];
    return withFileWorker((service) => service.encode(transfer(payload, buffers), options), signal);
  };
}
