import { setImmediate } from 'node:timers/promises';
import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { registry } from '../../nodes/index.ts';
import { Service } from '../engine/pool/service.ts';
import { jobs } from './jobs.ts';

if (!parentPort) throw new Error('This file runs as a worker.');
const endpoint = nodeEndpoint(parentPort);

expose(
  new Service(registry, jobs, {
    post: (message) => endpoint.postMessage(message),
    yieldToEvents: () => setImmediate(),
  }),
  endpoint,
);
