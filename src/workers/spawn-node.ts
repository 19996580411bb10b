import { availableParallelism, totalmem } from 'node:os';
import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import source from 'virtual:node-worker';
import type { Spawn } from '../engine/pool/thread.ts';

export const cores: number = availableParallelism();

/** Bytes. In a container, its limit. */
export const memory: number = Math.min(totalmem(), process.constrainedMemory() || Infinity);

export const spawn: Spawn = (onDeath) => {
  // From text, since a program's bundler would leave a file behind.
  // A worker refuses some of its parent's flags, such as --input-type.
  const worker = new Worker(source, { eval: true, execArgv: [] });
  worker.on('error', (error) => onDeath(error.message));
  worker.on('exit', (code) => onDeath(`it exited with code ${code}`));
  return {
    endpoint: nodeEndpoint(worker),
    setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
    terminate: () => void worker.terminate(),
  };
};
