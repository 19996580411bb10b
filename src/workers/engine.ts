import { cores, memory, spawn } from '#spawn';
import { registry } from '../../nodes/index.ts';
import { Engine } from '../engine/engine.ts';
import { defaultWorkers } from '../engine/memory.ts';

/** The one engine of this page or process. It starts no worker until it is used. */
export const engine: Engine = new Engine(registry, spawn, defaultWorkers(cores, memory), memory);
