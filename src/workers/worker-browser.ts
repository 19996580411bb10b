import { expose } from 'comlink';
import { registry } from '../../nodes/index.ts';
import { Service } from '../engine/pool/service.ts';
import { jobs } from './jobs.ts';

// A message to oneself comes back at once, where a timer would wait 4 ms.
const { port1, port2 } = new MessageChannel();
port1.start();

function yieldToEvents(): Promise<void> {
  return new Promise((resolve) => {
    port1.addEventListener('message', () => resolve(), { once: true });
    port2.postMessage(null);
  });
}

expose(new Service(registry, jobs, { post: (message) => postMessage(message), yieldToEvents }));
