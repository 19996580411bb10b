// In the site, the workers load the same files of nodes and kernels as the page, so that those are downloaded once.
import workerUrl from 'virtual:engine-worker';
import type { Spawn } from '../engine/pool/thread.ts';
import { browserThread } from '../workers/browser-thread.ts';

export { cores, memory } from '../workers/browser-device.ts';

export const spawn: Spawn = (onDeath) =>
  browserThread(new Worker(workerUrl, { type: 'module', name: 'Terraloom engine' }), onDeath);
