import { expose } from 'comlink';
import { registry } from '../../nodes/index.ts';
import { Service } from '../engine/pool/service.ts';
import type { Job } from '../engine/job.ts';

type AnyJob = Job<never, unknown>;

// The jobs of jobs.ts. Those of exports and breeding wait until they are needed, which keeps the first load small.
const jobs = Object.values(
  import.meta.glob<AnyJob>(['../engine/**/*.job.ts', '../pictures/**/*.job.ts'], {
    eager: true,
    import: 'default',
  }),
);
const later = Object.values(
  import.meta.glob<AnyJob>(['../export/**/*.job.ts', '../evolve/**/*.job.ts'], { import: 'default' }),
);
const moreJobs = (): Promise<AnyJob[]> => Promise.all(later.map((load) => load()));

// A message to oneself comes back at once, where a timer would wait 4 ms.
const { port1, port2 } = new MessageChannel();
port1.start();

function yieldToEvents(): Promise<void> {
  return new Promise((resolve) => {
    port1.addEventListener('message', () => resolve(), { once: true });
    port2.postMessage(null);
  });
}

expose(new Service(registry, jobs, { post: (message) => postMessage(message), yieldToEvents, moreJobs }));
