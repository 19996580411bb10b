import { cores, spawn } from '#spawn';
import { registry } from '../../nodes/index.ts';
import { Engine } from '../engine/engine.ts';

/** Each worker has a cache of its own, so memory grows with their number. */
const MOST_DEFAULT_WORKERS = 16;

/** The one engine of this page or process. It starts no worker until it is used. */
export const engine: Engine = new Engine(registry, spawn, Math.min(cores, MOST_DEFAULT_WORKERS));
