// The real engine, with its workers on this thread, since Node cannot start a worker from TypeScript.
import { setImmediate } from 'node:timers/promises';
import { expose } from 'comlink';
import { registry } from '../../nodes/index.ts';
import { Engine } from '../../src/engine/engine.ts';
import { Service } from '../../src/engine/pool/service.ts';
import { renderGraph } from '../../src/engine/render.ts';
import { Registry } from '../../src/graph/registry.ts';
import { jobs } from '../../src/workers/jobs.ts';
import { graphOf } from './graphs.ts';

let lastJob = Promise.resolve();

/** Real workers have scratch space of their own. These share it, so their jobs must not overlap. */
function inTurn(run) {
  return (...given) => {
    const result = lastJob.then(() => run(...given));
    lastJob = result.catch(() => {});
    return result;
  };
}

/** `threads` lists the workers that were started; `die(cause)` ends one as a crash would. */
export function localEngine(nodes = registry, offered = jobs, memory = Infinity) {
  const threads = [];
  const spawn = (onDeath) => {
    const { port1, port2 } = new MessageChannel();
    const service = new Service(nodes, offered, {
      post: (message) => port2.postMessage(message),
      yieldToEvents: () => setImmediate(),
    });
    service.run = inTurn(service.run.bind(service));
    expose(service, port2);
    const thread = {
      endpoint: port1,
      busy: false,
      ended: false,
      die: onDeath,
      setBusy: (busy) => (thread.busy = busy),
      terminate() {
        thread.ended = true;
        service.cancel();
        port1.close();
      },
    };
    threads.push(thread);
    return thread;
  };
  return Object.assign(new Engine(nodes, spawn, 1, memory), { threads });
}

const shared = localEngine();

export async function heights(graph, size, options = {}, engine = shared) {
  return (await renderGraph(engine, graph, { size, ...options })).data;
}

/** The registry with further definitions, or with these in place of the same versions of their types. */
export function registryWith(...definitions) {
  const isReplaced = (old) =>
    definitions.some(({ type, version }) => type === old.type && version === old.version);
  return new Registry([...registry.all.filter((old) => !isReplaced(old)), ...definitions]);
}

/** The registry with a log of the nodes that run, by their parameters, and with further definitions. */
export function watchedRegistry(...extra) {
  const calls = [];
  const watch = (definition) => {
    const method = ['evaluate', 'filter', 'probe', 'move', 'build'].find((name) => name in definition);
    // The engine fetches a description each time it runs it, but calls it only to trace it.
    const get = () => {
      calls.push(definition.type);
      return definition[method];
    };
    return method ? Object.defineProperty({ ...definition }, method, { get }) : definition;
  };
  return { calls, nodes: new Registry(registryWith(...extra).all.map(watch)) };
}

/** A port of one node, with `source` on its input `in`. A source is a node, or a formula of the position. */
export function through(source, type, params = {}, { port, size = 129, world, ...options } = {}) {
  const node = typeof source === 'string' ? { type: 'shaping.formula', params: { formula: source } } : source;
  const nodes = type
    ? { source: node, subject: { type, params, inputs: { in: 'source' } } }
    : { subject: node };
  return heights(graphOf(nodes, port ? `subject.${port}` : 'subject', { world }), size, options);
}

/** A source by itself. */
export function alone(source, options) {
  return through(source, undefined, undefined, options);
}
