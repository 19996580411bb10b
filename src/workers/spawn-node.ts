import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import type { Spawn } from '../engine/pool/thread.ts';

export const cores: number = availableParallelism();

/** The build puts worker-node.ts there. */
const WORKER_FILE = 'worker.js';

export const spawn: Spawn = (onDeath) => {
  // A worker refuses some of its parent's flags, such as --input-type.
  const worker = new Worker(new URL(WORKER_FILE, import.meta.url), { execArgv: [] });
  worker.on('error', (error) => onDeath(error.message));
  worker.on('exit', (code) => onDeath(`it exited with code ${code}`));
  return {
    endpoint: nodeEndpoint(worker),
    setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
    terminate: () => void worker.terminate(),
  };
};
