import type { Thread } from '../engine/pool/thread.ts';

export function browserThread(worker: Worker, onDeath: (cause: string) => void): Thread {
  worker.addEventListener('error', (event) => onDeath(event.message || 'it could not be started'));
  return { endpoint: worker, setBusy: () => undefined, terminate: () => worker.terminate() };
}
