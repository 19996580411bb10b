import type { Spawn } from '../engine/pool/thread.ts';
import { browserThread } from './browser-thread.ts';

// Inlined, so that it needs nothing of the bundler, the host or the path that the page is served under.
// oxlint-disable-next-line import/default
import EngineWorker from './worker-browser.ts?worker&inline';

export { cores, memory } from './browser-device.ts';

export const spawn: Spawn = (onDeath) =>
  browserThread(new EngineWorker({ name: 'Terraloom engine' }), onDeath);
